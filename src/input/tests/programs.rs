use super::*;
use crate::input::Format;

const FLAT: &str = "(0, 1, 0) (0, 0, 1) = (5, -1, -2)";

#[test]
fn latte() {
    reads("", "3 3\n0 1 0\n0 0 1\n5 -1 -2", CORNER);
    reads("", "1 3\n5 -1 -2\nnonnegative 2 1 2\nlinearity 1 1", FLAT);
    reads("t.vrep.latte", "3 3\n1 0 0\n2 5 0\n4 -1 12", TRIANGLE);
    reads("t.latte", "2 2\n3 -1\n0 1", "(3, -1) (0, 1) =");
    reads("", "3 2\n3 -1\n0 1", "(3, 2) (3, -1) (0, 1)");
    asks_for(&["latte", "points"], "2 2\n3 -1\n0 1", "2 2");
    asks_for(&["latte", "points"], "2 2 3 -1 0 1", "2 2 3 -1 0 1");
    refuses("", "4 3\n1 -1 0\n1 0 -1\n0 7", "4 rows of 3", "7");
    refuses("", "1 3\n1 -1 0\n8 0 -1", "more numbers", "8");
    refuses("", "2 2\n1 -1\n0 1\nlinearity 1 7", "numbered 1 to 2", "7");
    refuses("", "1 3\n1 -1 0\nlinarity 1 1", "did you mean `linearity`", "linarity");
    refuses("t.vrep", "2 3\n1 0 0\n0 2 4", "direction (1, 2)", "0 2 4");
}

#[test]
fn a_bare_matrix_that_may_be_empty_names_the_readings_that_fit() {
    let about = |name: &str, text: &str| document(name, text).notes_if_empty.concat();
    let simplex = "4 3\n1 0 0\n0 1 0\n0 0 1\n-1 -1 -1";
    assert!(about("", simplex).contains("--from palp"));
    assert!(about("", "3 3\n1 0 0\n0 1 0\n-1 0 0").contains("--from points"));
    assert_eq!(about("t.latte", simplex), "");
    assert_eq!(about("", &format!("{simplex}\nlinearity 1 1")), "");
    assert_eq!(about("", "3 3\n0 1 0\n0 0 1\n5 -1 -2"), "");
    assert!(read(simplex, None, Some(Format::Latte)).unwrap().notes_if_empty.is_empty());
}

#[test]
fn cdd_and_lrs() {
    let rows = "begin\n3 3 integer\n0 1 0\n0 0\n1 5 -1 -2\nend\n";
    reads("", &format!("* beginning with linearity 1 1\nname: the convex hull\n{rows}maximize 0 1 1"), CORNER);
    reads("", &format!("H-representation\nlinearity 1 3\n{rows}"), FLAT);
    reads("", &format!("{rows}equality 1, 3\n"), FLAT);
    reads("", "nonnegative\nbegin\n1 3 rational\n5 -1 -2\nend", "(5, -1, -2) (0, 1, 0) (0, 0, 1) =");
    let points = "1 0 0\n*status\n1 2.5E0 0\n1 -1/4 3\nend\n";
    reads("", &format!("*lrs\nV-representation\nbegin\n***** 3 rational\n{points}*Totals: 3"), TRIANGLE);
    reads("", &format!("begin\n3 3 real\n{points}hull"), TRIANGLE);
    assert_eq!(document("", &format!("corner\n{rows}")).name.as_deref(), Some("corner"));
    refuses("", "V-representation\nbegin\n2 3 integer\n1 0 0\n0 1 0\nend", "unbounded", "0 1 0");
    refuses("", &format!("{rows}project 1 2"), "`project`", "project");
    refuses("", &format!("{rows}{rows}"), "second matrix", "begin");
    refuses("", &format!("linearity 1 2 3\n{rows}"), "more rows", "3");
    refuses("", &format!("nonnegative\nlinearity 1 1\n{rows}"), "lrs drops", "nonnegative");
    refuses("", "begin\n2 2 integer\n0 1\nend", "2 rows of 2", "end");
    refuses("", "begin\n1 2 integer\n0 1\n7 1\nend", "expected `end`", "7");
}

#[test]
fn polymake() {
    reads("", "_application polytope\n\nN_POINTS\n3\n\nPOINTS\n(3) (0 1)\n1 5/2 0\n4 -1 12\n", TRIANGLE);
    reads("", "FACETS\n0 1 0\n0 0 1\n\nAFFINE_HULL\n5 -1 -2\n", FLAT);
    let json = |body: &str| format!("{{\"_type\": \"polytope::Polytope<Rational>\", {body}}}");
    reads("", &json(r#""FACETS": [{"1": "1"}, {"2": "1"}, {"cols": 3}], "AFFINE_HULL": [["5", "-1", "-2"]]"#), FLAT);
    let points = r#""VERTICES": [["1", "0", "0"], [1, 2.5, 0], ["1", "-1/4", "3"]], "LINEALITY_SPACE": [{"cols": 3}]"#;
    reads("", &json(points), TRIANGLE);
    reads("", &json(&format!("\"data\": [{{{points}}}]")), TRIANGLE);
    refuses("", "POINTS\n1 0 0\n\nINPUT_LINEALITY\n0 1 1", "unbounded", "0 1 1");
    asks_for(&["points"], "POINTS\n2 3\n4 5", "2 3");
    refuses(
        "",
        r#"{"_type": "polytope::Cone<Rational>", "FACETS": [[1, 0]]}"#,
        "not a polytope",
        "polytope::Cone<Rational>",
    );
    refuses("", "_type Polytope<QuadraticExtension>\nPOINTS\n1 0", "not rational", "Polytope<QuadraticExtension>");
    asks_for(&["polymake", "yaml"], r#"{"POINTS": [[1, 0], [1, 2]]}"#, "\"POINTS\"");
    refuses("", "<?xml version=\"1.0\"?>\n<object/>", "XML", "<?xml version=\"1.0\"?>");
}

#[test]
fn palp() {
    reads("", "2 3  M:4 3 N:10 3\n1 0 -1\n0 1 -1", "(1, 0) (0, 1) (-1, -1)");
    reads("t.palp", "3 2\n1 0\n0 1\n-1 -1", "(1, 0) (0, 1) (-1, -1)");
    refuses("t.palp", "2 2\n1 0\n0 1", "differ", "2 2");
    refuses("t.palp", "5 1 1 1 1 1", "weight system", "5 1");
    refuses("t.palp", "1 2\n0 1\n7 2\n0 3", "one polytope", "7");
}

#[test]
fn polylib() {
    let matrix = "3 4\n1 1 0 0 # x\n1 0 1 0\n0 -1 -2 5\n";
    let named = |text: &str| read(text, None, Some(Format::Polylib)).map(|document| shown(&document.description));
    assert_eq!(named(matrix).as_deref(), Ok(FLAT));
    assert_eq!(named(&format!("{matrix}0 2")).as_deref(), Ok(FLAT));
    reads("", "vertices\n3 4\n1 0 0 1\n1 5 0 2\n1 -1 12 4", TRIANGLE);
    asks_for(&["polylib", "latte"], matrix, "3 4");
    assert_eq!(error("t.polylib", &format!("{matrix}0 3")).advice(), [Advice::SetParameter("P".into())]);
    refuses("t.polylib", &format!("{matrix}E 1"), "projected", "E");
    refuses("t.polylib", "1 3\n2 1 0", "0 or 1", "2 1 0");
    refuses("", "vertices\n1 4\n0 1 1 0", "unbounded", "0 1 1 0");
}

#[test]
fn every_format_is_found_by_its_name() {
    assert!(Format::ALL.iter().all(|format| format.name().parse() == Ok(*format)));
    assert!("lrs?".parse::<Format>().unwrap_err().message().contains("latte-vrep"));
}
