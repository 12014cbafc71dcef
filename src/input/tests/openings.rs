//! A long text is refused by its opening, but only if it would be refused as a whole.

use super::*;
use crate::input::{Format, opening};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

fn check(text: &str, least: usize, from: Option<Format>) -> Result<(), Error> {
    opening::check((opening::cut(text, least), text), None, from, |source| read(source.text, None, from).map(drop))
}

#[test]
fn a_valid_text_passes_wherever_it_is_cut() {
    let rows = |pattern: &str| lines(60, |i| pattern.replace('@', &i.to_string()));
    let texts = [
        rows("@ 7\n"),
        rows("@/7 1 + @ ").replace("60/7", "1"),
        format!("title\nx,y,notes\n{}", rows("@,7,\"a; b\n@ c\"\n")),
        format!("{}0,5\t1\n", rows("@,250\t1\n")),
        format!("60 3\n{}linearity 1 1\n", rows("@ 1 -1\n")),
        format!("60 2\n{}nonnegative 1 1\n", rows("@ 001\n")),
        format!("2 60 columns\n{0}\n{0}\n", rows("@ ")),
        format!("60 4\n{}0 3\nN\n", rows("1 1 1 @ # row\n")),
        format!("60\n2\n{}polytope\n", rows("@ 1\n")),
        format!("amb_space 2\nvertices 60\n{}", rows("@ 1 1\n")),
        format!("amb_space auto\nvertices [{}]", rows("[@ 1 1] ")),
        format!("amb_space 2\nconstraints 60 symbolic\n{}", rows("x[1] + x[2] <= @;\n")),
        format!("name\nlinearity 1 60\nbegin\n60 3 integer\n{}end\n", rows("@ 1 -1\n")),
        format!("begin\n***** 3 integer\n{}end\nhull\n", rows("1 @ -1\n")),
        format!("_application polytope\nWEIGHTS\n{0}\nPOINTS\n{0}", rows("1 @ 2\n")),
        format!("{{\"WEIGHTS\": [{0}[1]], \"POINTS\": [{0}[1, 0]], \"_type\": \"Polytope\"}}", rows("[1, @], ")),
        format!("{{\"vertices\": [{}[1, 0]], \"name\": \"a\"}}", rows("[1, @], ")),
        format!("{{\n\"vertices\": [\n{}[1, 0]]}}", rows("[\n1,\n@\n],\n")),
        format!("{{\"constraints\": [{}\"x >= 0\"]}}", rows("\"x[1] <= @\",\n")),
        format!("name: a [ b\nvertices:\n{}Parameters: {{n: 1}}\n", rows("  - [n, @]\n")),
        format!("vertices:\n{}", rows("  - - 1\n    - @\n")),
        format!("vertices: [{}(0, 0)]", rows("(1, @), ")),
        format!("description: \"{}\"\nvertices: [[1]]", rows("line @\n  ")),
        format!("constraints:\n{}variables: [x, y, xy]", rows("  - |xy| + x + y <= @\n")),
        format!("[{}]", rows("\n[\n1,\n@\n],")),
        format!("P = np.array([{}])", rows("(1/2, @), ")),
        format!("[{}]", rows("1 @; ")),
        format!("sage: [{}]", rows("(1, @),\n....: ")),
        format!("import x\nieqs = [{}]\nPolyhedron(ieqs=ieqs)", rows("(@, 1),\n")),
        format!("polyhedron([{}], [{}])", rows("1 @; "), rows("@, ")),
        format!("convexHull matrix {{{{{0}0}}, {{{0}1}}}}", rows("@, ")),
        format!("card [n] -> {{ {} }};", rows("[i] : i = @; ")).replace("[n] -> ", ""),
        rows("a title\n") + "0 0\n1 0\n0 1\n",
        rows("key@: x <= @ is free text\n") + "begin\n1 2 integer\n1 -1\nend\n",
        format!("/*\n{}*/\namb_space 2\nvertices 1\n0 0 1\n", rows("free text @\n")),
        rows("x + y <= @\n"),
        rows("x + y <= @ or\n") + "x = 0",
        rows("0 <= x, y <= @; "),
        format!("[{}x >= 0]", rows("x + y <= @,\n")),
        format!("({}x >= 0)", rows("(x <= @) && ")),
        rows("@ x@ + ") + "1 <= 7",
        rows("@ x@ +\n") + "1 <= 7",
    ];
    let mut refused = Vec::new();
    for text in texts {
        let values = if text.ends_with("N\n") { vec![("N".into(), rational::whole(1))] } else { vec![] };
        let document = crate::input::read_with(&text, None, None, &values);
        let format = document.unwrap_or_else(|error| panic!("{text}: {error}")).format;
        for from in [None, Some(format)] {
            let refusal = (120..text.len() - 40).step_by(7).find_map(|least| check(&text, least, from).err());
            refused.extend(refusal.map(|error| format!("{:?} from {from:?}: {error}", &text[..40])));
        }
    }
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn junk_is_refused_by_its_opening_in_every_format() {
    let prose = "Some words, which go on for a while.\n".repeat(40);
    let texts = [
        prose.clone(),
        prose.replace('\n', " "),
        "2024-01-02 12:00:07 INFO id=7\n".repeat(40),
        "<p class=\"a\">words</p>\n".repeat(40),
        "x+".repeat(400),
        "[".repeat(400),
        format!("{{\"name\": \"a\", \"items\": [{}{{}}]}}", "{\"id\": 1}, ".repeat(80)),
        format!("services:\n{}", "  - image: none\n".repeat(40)),
        format!("vertices:\n  - [1, 2]\n{prose}"),
    ];
    for text in texts {
        assert!(check(&text, 400, None).is_err(), "{text}");
    }
    for &format in Format::ALL {
        assert!(check(&prose, 400, Some(format)).is_err(), "{format}");
    }
}

#[test]
fn the_fault_keeps_its_line() {
    let text = format!("x, y\r\n1, 2\r\nthree, −4\r\n{}", "5, 6\r\n".repeat(400_000));
    refuses("", &text, "not a rational number", "three");
}
