use super::*;
use crate::input::formats::yaml::{bulk, matrices, tree};
use crate::input::text::source::SourceText;
use crate::input::{parse_gaussians, parse_rational, parse_weight};

#[test]
fn points_may_be_written_in_many_ways() {
    for text in [
        "vertices: [[0, 0], [5/2, 0], [-1/4, 3]]",
        "Points:\n- [0, 0]\n- [2.5, 0]\n- [-25e-2, 3]\n",
        "vertices: [(0,0), (5/2, 0),(−1/4,3)]",
        "vertices: [(0, 0), # origin\n  (5/2,\n 0), (-1/4, 3)]",
        "vertices: (0,0), (5/2,0), (-1/4,3)",
        "vertices:\n  - (0, 0)\n  - 5/2, 0\n  - -1/4 3\n  -\n",
        "vertices:\n\t-\t[0 0]\n\t- ['5/2', \"0\"]\n\t- [-1 / 4, 3]",
        "vertices:\n  0 0\n  5/2 0\n\n  -1/4 3\n",
        "vertices: |\n  0 0\n  5/2 0\n  -1/4 3\n",
        "vertices:\n- - 0\n  - 0\n- - 2.5\n  - 0\n- - -0.25\n  - 3\n",
        "---\n{\"vertices\":[[0,0],[2.5,0],[\"-1/4\",3]]}",
        "{\n\t\"points\": [[0, 0], [2.5, 0], [-0.25, 3]]\n}",
    ] {
        reads("", text, TRIANGLE);
    }
    reads("", "vertices: [0, 7/2]", "(0) (7/2)");
    reads("", "vertices: [&a [1, 2], *a]", "(1, 2) (1, 2)");
    reads("", "vertices: []", "");
}

#[test]
fn numbers_are_never_rounded() {
    let long = "123456789012345678901234567890123456789012345678901";
    reads("", &format!("vertices: [[{long}, 0.1, 010]]"), &format!("({long}, 1/10, 10)"));
    let document = document("", "vertices: [[0.333333333333333333333]]");
    assert_eq!(shown(&document.description), "(333333333333333333333/1000000000000000000000)");
    assert!(document.notes[0].contains("read exactly"));
}

#[test]
fn the_optional_keys_are_read() {
    let text = "name: 12.50\ndescription: >\n  Two\n  lines\nvariables: [p, q]\nvertices: [[1, 2]]\n\
                z: [1 + 2i, 1/2]\nt: 0.5\nweight: p q^2\n";
    let document = document("", text);
    assert_eq!((document.name.as_deref(), document.about.as_deref()), (Some("12.50"), Some("Two lines")));
    assert_eq!((document.z, document.t), (parse_gaussians("1+2i,1/2").ok(), parse_rational("1/2").ok()));
    assert_eq!(document.weight, parse_weight("x1*x2*x2", &document.variables).ok());
    assert_eq!(document.variables, ["p", "q"]);
    assert_eq!(super::document("", "vertices: [[1, 2]]\nz: (1, -i)").z, parse_gaussians("1,-i").ok());
}

#[test]
fn rows_and_constraints_add_up() {
    reads("", "inequalities: [[0, 1, 0], [0, 0, 2], [5/2, -0.5, -1]]\nequations: []", CORNER);
    reads("", "inequalities: [[5, -1, -2]]\nconstraints: ['x, y >= 0']", CORNER);
    reads("", "equations:\n  - [6, -1, -2]", "= (6, -1, -2)");
}

#[test]
fn mistakes_are_named_and_placed() {
    refuses("", "verticies: [[0]]", "did you mean `vertices`", "verticies");
    refuses("", "vertices: [[0]]\nVertices: [[1]]", "repeated", "Vertices");
    refuses("", "vertices: [[0]]\nconstraints: [x >= 0]", "not both", "constraints");
    refuses("", "vertices:\n  - [0, 0]\n  - [1, 0, 2]", "3 numbers", "1, 0, 2");
    refuses("", "name: é\u{a0}\r\nvertices:\r\n  - [1/0, 0]", "zero denominator", "1/0");
    refuses("", "vertices:\n  - [sqrt(2), 0]", "not a rational", "sqrt(2)");
    refuses("", "vertices: [[0x10]]", "not a rational", "0x10");
    refuses("", "vertices: [[.inf]]", "not a rational", ".inf");
    refuses("", "vertices:\n  - [0, 0\n  - [1, 0]\nt: 1", "closing bracket", "- [0, 0");
    refuses("", "vertices: [(0, 0), (1, 0]", "not closed", "(1");
    refuses("", "vertices:\n  - 0 0\n    1 0", "continues the row", "1 0");
    refuses("", "vertices:", "empty", "vertices");
    refuses("", "name: A", "no polytope", "name");
    refuses("", "variables: [x]\nvertices: [[1, 2]]", "2 coordinates", "variables");
    refuses("", "variables: [x, x]\nconstraints: [x = 1]", "twice", "x");
    refuses("", "inequalities: [[1, 2, 3], [1, 2]]", "2 coefficients", "1, 2");
    refuses("", "vertices: [[1]]\nweight: x + w", "not one of the variables", "w");
    assert!(error("", "vertices: [[0]]\n---\nvertices: [[1]]").message().contains("second"));
    assert!(error("", " # nothing\n").message().contains("empty"));
}

#[test]
fn a_long_table_reads_the_same_round_the_parser_as_through_it() {
    let rows = |form: fn(usize) -> String| (0..200).map(form).collect::<String>();
    let block = rows(|i| format!("  - [{i}, -{i}/7] # note\n\n"));
    for text in [
        format!("vertices:\n{block}t: 2"),
        format!("vertices:\n{block}  - ['1', 2]\n"),
        format!("vertices:\n{}", rows(|i| format!("- {i} 0.5\n"))),
        format!("{{\"points\": [{}[1, \"2\"]], \"t\": 2}}", rows(|i| format!("[{i},\n 1e3], "))),
        format!("vertices: [{}(1, 2)]", rows(|i| format!("({i}, 1), "))),
        format!("description: |\n  vertices:\n{block}points: [[1, 2]]"),
    ] {
        let source = SourceText::new(&text);
        let numbers = |tree: &tree::YamlNode| {
            let tree::YamlNode::Map(entries) = tree else { panic!("{text}") };
            let table = entries.iter().map(|(_, value)| value).find(|value| value.text().is_none()).unwrap();
            let mut rows = Vec::new();
            matrices::each_row(source, table, |_, row| {
                rows.push(row.clone());
                Ok(())
            })
            .unwrap();
            (entries.len(), rows)
        };
        assert_eq!(bulk::tables(source).len(), 1, "{text}");
        assert_eq!(numbers(&tree::parse(source).unwrap()), numbers(&tree::parse_around(source, vec![]).unwrap().0));
    }
    refuses("", &format!("vertices:\n{block}t: 1/0"), "zero", "1/0");
    refuses("", &format!("vertices:\n{block}  - [1, 2, 3]\n"), "3 numbers", "[1, 2, 3]");
}

#[test]
fn a_second_json_value_is_not_blamed_on_a_document_mark() {
    assert!(error("", "{\"vertices\": [[1]]}\n{\"vertices\": [[2]]}").message().contains("more follows"));
}
