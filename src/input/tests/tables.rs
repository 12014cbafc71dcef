//! What a table leaves out, and what it must not.

use super::*;
use crate::input::Format;
use crate::input::decode;

#[test]
fn a_quoted_cell_may_have_several_lines() {
    for remark in ["first\ncorner", "was at\n9,9,earlier", "said \"\"no\"\"\n\n# 7,7\nname: x <= 1", "a # b\n9;9\t9"] {
        for name in ["", "t.csv"] {
            reads(name, &format!("x,y,notes\n0,0,\"{remark}\"\n2.5,0,\n-0.25,3,\"{remark}\""), TRIANGLE);
            reads(name, &format!("x;notes;y\n0;\"{remark}\";0\n2,5;;0\n-0,25;\"{remark}\";3"), TRIANGLE);
        }
    }
    notes("", "x,y,notes\n0,0,\"was\n9,9\"\n1,2,", "(0, 0) (1, 2)", "within a quoted cell");
    notes("", "\"x\n(cm)\",\"y\n(cm)\"\n1,2", "(1, 2)", "header");
    assert_eq!(error("", "x,y,notes\n0,0,\"a\nb\"\n1,two,c\n1,2,d").line(), Some(4));
}

#[test]
fn a_stray_quote_swallows_no_row() {
    reads("", "x,y,notes\n\"0\",0,5\" nail\n2.5,0,b\n-0.25,3,6\"", TRIANGLE);
    reads("", "# a,\"b\n0,0\n2.5,0\n-0.25,3\n# c\"", TRIANGLE);
    refuses("", "x,y,notes\n0,0,\"was at\n9,9,earlier\n1,0,b", "not closed", "\"was at");
}

#[test]
fn digits_of_any_script_are_digits() {
    for text in [
        "x,y\n０,０\n２.５,０\n－０.２５,３",
        "０，０\n５／２，０\n－０．２５，３",
        "٠،٠\n٢٫٥،٠\n-١/٤،٣",
        "vertices: [[०, ०], [५/२, ०], [-१/४, ३]]",
        "x,y,notes\n０,０,原点，左\n2.5,0,\n-0.25,3,",
    ] {
        reads("", text, TRIANGLE);
    }
    reads("", "x，y ＞＝ ０\nx ＋ ２y ≦ ５", CORNER);
    refuses("", "０,０\n２,３x", "not a rational", "３x");
}

#[test]
fn a_sign_in_another_encoding_makes_no_heading_or_label() {
    let mac_roman: [&[u8]; 4] = [b"\xd03\n0\n2", b"\xd03,\xd01\n0,0", b"\xd03 0\n\xd01 2", b"x\n\xca3\n0"];
    let utf8_beside_latin1: &[u8] = b"# \xe9\n\xe2\x88\x923\n0";
    for bytes in mac_roman.into_iter().chain([utf8_beside_latin1, "ー3\n0".as_bytes()]) {
        let error = error("", &decode(bytes).unwrap());
        assert!(error.message().contains("encoding") && error.line().is_some(), "{error}");
    }
    assert_eq!(document("", "α1,α2\n1,2").variables, ["α1", "α2"]);
}

#[test]
fn a_first_row_is_not_taken_for_a_heading() {
    reads("", "name,x,y,notes\nA,0,0,origin\nB,2.5,0,\nC,-0.25,3,", TRIANGLE);
    reads("", "name;x;y;notes\nA;0,0;0,0;origin\nB;2,5;0,0;second\nC;-0,25;3;c", TRIANGLE);
    refuses("", "A 0 0\nB 2 0\n0 2", "not a rational", "A");
    refuses("", "Jan-02,Jan-03\n0,0\n1,0", "not a rational", "Jan-02");
    refuses("", "0,0\n#####,1\n1,0", "not a rational", "#####");
    notes("", "O,O\n1,0", "(1, 0)", "header");
    notes("", "First title\nSecond title\n1 0", "(1, 0)", "Second title");
}

#[test]
fn a_labelled_table_is_read_without_its_remarks_and_refused_with_a_total() {
    reads("", "sep=,\nname,x,y,notes\nA,0,0,<b>origin</b>\nB,2.5,0,\nC,-0.25,3,", TRIANGLE);
    refuses("", "name,x,y\nA,1,0\nB,2,1\nTotal,3,1", "sums up", "Total,3,1");
}

#[test]
fn bare_numbers_that_could_be_something_else_are_noted() {
    for (text, words) in [
        ("58 1 1 6 8 15 27", "one point with 7 coordinates"),
        ("3,5,7", "one point with 3 coordinates"),
        ("12", "one point on a line"),
        ("3\n5\n7", "points on a line"),
        ("# margins\n220 215 93 64\n108 286 71 127", "too few"),
        ("0 1 0\n0 0 1\n4 -1 0\n5 0 -1", "inequalities"),
        ("-1,0,0\n0,-1,0\n1,0,4\n1,2,9", "inequalities"),
        ("1 0 1\n0 1 1\n-1 0 -4\n0 -1 -5", "inequalities"),
    ] {
        assert!(document("", text).notes[0].contains(words), "{text}");
        assert!(read(text, None, Some(Format::Points)).unwrap().notes.is_empty(), "{text}");
    }
    let (simplex, octahedron) = ("0 0 0\n1 0 0\n0 1 0\n0 0 1", "1 0 0\n-1 0 0\n0 1 0\n0 -1 0\n0 0 1\n0 0 -1");
    for text in ["0 0\n4 0\n0 4", "0\n5", "(1, 2, 3)", "x y z\n1 2 3", "# a point\n1 2 3", simplex, octahedron] {
        assert_eq!(document("", text).notes, [""; 0], "{text}");
    }
}
