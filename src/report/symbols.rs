//! The spelling of Unicode mathematics in ASCII and in LaTeX, and the escaping of text for LaTeX.

/// Each symbol with its ASCII and its LaTeX.
const SYMBOLS: &[(char, &str, &str)] = &[
    ('−', "-", "-"),
    ('·', "*", "\\cdot "),
    ('×', "x", "\\times "),
    ('…', "...", "\\ldots "),
    ('≤', "<=", "\\le "),
    ('≥', ">=", "\\ge "),
    ('≠', "!=", "\\ne "),
    ('≡', "=", "\\equiv "),
    ('∈', "in", "\\in "),
    ('⟨', "<", "\\langle "),
    ('⟩', ">", "\\rangle "),
    ('°', "_int", "^\\circ "),
    ('Π', "Pi", "\\Pi "),
    ('Σ', "sum", "\\sum "),
    ('√', "sqrt ", "\\surd "),
    ('ℤ', "Z", "\\mathbf{Z}"),
];

/// The letters from α to ω, as LaTeX names them.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma \
                     tau upsilon phi chi psi omega";

const PLAIN: &str = "0123456789+−dkmprt";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵈᵏᵐᵖʳᵗ";
/// Unicode has no subscript d, so its place holds a character that no text has.
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋\0ₖₘₚᵣₜ";

pub(crate) fn superscript(number: impl ToString) -> String {
    number.to_string().replace('-', "−").chars().filter_map(|digit| translate(digit, PLAIN, SUPERSCRIPTS)).collect()
}

pub(crate) fn subscript(number: usize) -> String {
    number.to_string().chars().filter_map(|digit| translate(digit, PLAIN, SUBSCRIPTS)).collect()
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(from, to)| (from == c).then_some(to))
}

fn symbol(c: char) -> Option<(&'static str, String)> {
    if ('α'..='ω').contains(&c) {
        let name = GREEK.split(' ').nth(c as usize - 'α' as usize)?;
        return Some((name, if name == "o" { name.into() } else { format!("\\{name} ") }));
    }
    SYMBOLS.iter().find_map(|&(symbol, ascii, latex)| (symbol == c).then(|| (ascii, latex.into())))
}

/// Rewrites each run of superscripts or subscripts, given `^` or `_`, and each other character.
fn respell(text: &str, script: impl Fn(char, &str) -> String, other: impl Fn(char) -> String) -> String {
    let lowered = |c: char| {
        let level = |(mark, alphabet)| translate(c, alphabet, PLAIN).map(|plain| (Some(mark), plain));
        [('^', SUPERSCRIPTS), ('_', SUBSCRIPTS)].into_iter().find_map(level).unwrap_or((None, c))
    };
    let characters: Vec<(Option<char>, char)> = text.chars().map(lowered).collect();
    let spell = |run: &[(Option<char>, char)]| {
        let spelled: String = run.iter().map(|&(_, c)| other(c)).collect();
        run[0].0.map(|mark| script(mark, &spelled)).unwrap_or(spelled)
    };
    characters.chunk_by(|a, b| a.0 == b.0).map(spell).collect()
}

/// Characters that are no known symbol stay as they are.
pub(crate) fn ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.into();
    }
    let script =
        |mark, run: &str| if run.contains(['+', '-']) { format!("{mark}({run})") } else { format!("{mark}{run}") };
    respell(text, script, |c| symbol(c).map_or_else(|| c.into(), |(ascii, _)| ascii.into()))
}

pub(super) fn latex_math(text: &str) -> String {
    let other = |c: char| match symbol(c) {
        Some((_, latex)) => latex,
        None if c.is_ascii_alphanumeric() || " +-*/=<>()[],.;:!|'".contains(c) => c.into(),
        None => format!("\\text{{{}}}", latex_text(&c.to_string())),
    };
    respell(text, |mark, run| format!("{mark}{{{run}}}"), other).replace(" (mod ", " \\ (\\mathrm{mod}\\ ")
}

/// A character that plain pdfLaTeX cannot set is given by its code point.
pub(super) fn latex_text(text: &str) -> String {
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '|' => "\\textbar{}".into(),
        // After a row's `\\`, a bracket or a star would be read as its argument; hyphens and quotes would join.
        '[' | ']' | '*' | '-' | '`' => format!("{{{c}}}"),
        '<' | '>' => format!("${c}$"),
        '×' | '÷' | 'Ð' | 'Þ' | 'ð' | 'þ' => code_point(c),
        ' '..='~' | 'À'..='ÿ' | '–' | '—' | '‘' | '’' | '“' | '”' | 'ő' | 'ł' | 'č' | 'š' | 'ž' => {
            c.into()
        }
        _ => code_point(c),
    };
    let spell = |c: char| symbol(c).map_or_else(|| escaped(c), |(_, latex)| format!("${latex}$"));
    respell(text, |mark, run| format!("${mark}{{\\text{{{run}}}}}$"), spell)
}

fn code_point(c: char) -> String {
    format!("{{[}}U+{:04X}{{]}}", u32::from(c))
}
