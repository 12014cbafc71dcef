//! A closed formula as a function in Python or C. A name from a file is used only if it is a plain word.

use super::StepWriter;
use super::steps::StepSyntax;
use crate::api::Formula;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::formula::{Factored, StepSymbol};

/// The words of Python, Sage and C, and those of the written functions.
const RESERVED: &str = "False None True and as assert async await break class continue def del elif else except finally for \
    from global if import in is lambda nonlocal not or pass raise return try while with yield auto case char const default \
    do double enum extern float goto inline int long register restrict short signed sizeof static struct switch typedef \
    union unsigned void volatile alignas alignof asm bool constexpr false nullptr static_assert thread_local true typeof \
    typeof_unqual linux unix i386 NDEBUG count floor floor_of Fraction Integer index sum ValueError wide WIDE COUNT_LIMIT";

/// Plain `long long` is given up for a range that is larger by so many bits.
const WORTHWHILE_BITS: usize = 4;

/// The names themselves if each is a word of ASCII letters and digits with no other meaning, and else p1, p2, ….
pub(super) fn safe_names(names: &[String]) -> Vec<String> {
    let is_plain = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !RESERVED.split_whitespace().any(|word| word == name)
    };
    if names.iter().all(is_plain) {
        names.to_vec()
    } else {
        (1..=names.len()).map(|number| format!("p{number}")).collect()
    }
}

impl Formula {
    fn what(&self) -> &'static str {
        if self.question.is_count() {
            "The number of lattice points"
        } else {
            "The sum of the weight over the lattice points"
        }
    }

    /// The source of a Python function `count`, which is exact for any arguments. The real t may be a `Fraction`.
    pub fn python(&self) -> String {
        let (algebra, names) = (&self.piecewise.algebra, safe_names(&self.parameters));
        let (list, is_whole) = (names.join(", "), self.piecewise.scale().is_one());
        let mut text = String::new();
        text += if algebra.is_real || !is_whole { "from fractions import Fraction\n" } else { "" };
        text += if algebra.is_real { "" } else { "from operator import index\n" };
        let domain = if algebra.is_real { "for any rational t > 0" } else { "for any integers" };
        text += &format!("\n\ndef count({list}):\n    \"\"\"{}, {domain}.\"\"\"\n", self.what());
        text += &match algebra.is_real {
            true => "    t = Fraction(t)\n    if t <= 0:\n        raise ValueError(\"t must be positive\")\n".into(),
            false => format!(
                "    {list} = {}\n",
                names.iter().map(|name| format!("index({name})")).collect::<Vec<_>>().join(", ")
            ),
        };
        let writer = StepWriter::of(StepSyntax::Python, names, algebra);
        for case in &self.piecewise.cases {
            let ((above, is_sum), below) =
                (writer.numerator(&case.value, &case.value.above, algebra), &case.value.below);
            let value = match () {
                () if !is_whole => format!("Fraction({above}, {below})"),
                () if below.is_one() => above,
                () if is_sum => format!("({above})//{below}"),
                () => format!("{above}//{below}"),
            };
            let conditions = writer.conditions(case);
            if algebra.is_real || conditions.is_empty() {
                return text + &format!("    return {value}\n");
            }
            text += &format!("    if {}:\n        return {value}\n", conditions.join(" and "));
        }
        text + "    return 0\n"
    }

    /// The source of a C function `count`, which is exact within the range that it states. It is an error if its numbers
    /// are too long for any range.
    pub fn c(&self) -> Result<String> {
        let [plain, wrapped] = [false, true].map(|wraps| self.piecewise.word_range(wraps));
        let wraps = wrapped > plain.map(|bits| bits + WORTHWHILE_BITS);
        let bits = if wraps { wrapped } else { plain };
        let bits = bits.ok_or_else(|| {
            Error::limit(63, "the formula's numbers are past the limit of 63 bits in C; Python has none")
        })?;
        let algebra = &self.piecewise.algebra;
        let names =
            if algebra.is_real { ["above", "below"].map(String::from).to_vec() } else { safe_names(&self.parameters) };
        let mut text = format!("#include <assert.h>\n\n#define COUNT_LIMIT {}LL\n\n", 1u64 << bits);
        if wraps {
            text += "/* Products are taken modulo 2^128, as GCC and Clang can. Only the result must fit. */\n\
                     __extension__ typedef unsigned __int128 wide;\n#define WIDE(high, low) ((wide)(high) << 64 | (wide)(low))\n\n";
        }
        let factors = self.piecewise.cases.iter().flat_map(|case| &case.value.factors);
        if factors
            .flat_map(|(factor, _)| algebra.symbols_of(factor))
            .any(|own| matches!(algebra.symbols[own as usize], StepSymbol::Floor(_)))
        {
            text += "static long long floor_of(long long a, long long b) { return a / b - (a % b < 0); }\n\n";
        }
        let times =
            if self.piecewise.scale().is_one() { String::new() } else { format!(", times {}", self.piecewise.scale()) };
        let at = if algebra.is_real { " at t = above/below > 0" } else { "" };
        text += &format!(
            "/* {}{at}{times}.\n   It is exact if no argument is larger in size than COUNT_LIMIT. */\n",
            self.what()
        );
        let arguments: Vec<String> = names.iter().map(|name| format!("long long {name}")).collect();
        text += &format!("long long count({})\n{{\n", arguments.join(", "));
        let least = if algebra.is_real { "1" } else { "-COUNT_LIMIT" };
        names.iter().for_each(|name| text += &format!("    assert({least} <= {name} && {name} <= COUNT_LIMIT);\n"));
        let writer = StepWriter::of(StepSyntax::C(wraps), names, algebra);
        for case in &self.piecewise.cases {
            let (value, conditions) = (self.value_in_c(&case.value, &writer, wraps), writer.conditions(case));
            if algebra.is_real || conditions.is_empty() {
                return Ok(text + &format!("    return {value};\n}}\n"));
            }
            text += &format!("    if ({})\n        return {value};\n", conditions.join(" && "));
        }
        Ok(text + "    return 0;\n}\n")
    }

    fn value_in_c(&self, value: &Factored, writer: &StepWriter, wraps: bool) -> String {
        let (above, below) = value.scaled(self.piecewise.scale());
        let (above, is_sum) = writer.numerator(value, &above, &self.piecewise.algebra);
        let bracketed = if is_sum { format!("({above})") } else { above.clone() };
        if !wraps {
            return if below.is_one() { above } else { format!("{bracketed}/{below}") };
        }
        // An exact division by an odd number is a product with its inverse.
        let (twos, modulus) = (below.big().trailing_zeros().unwrap_or(0) as usize, Int::from(2).pow(128));
        let inverse = (below / Int::from(2).pow(twos)).extended_gcd(&modulus).1.modulo(&modulus);
        format!("(long long)({bracketed}*{} >> {twos})", writer.number(&inverse))
    }
}
