//! Written files, which the format's own program must read as the same polytope.

use super::*;
use crate::control::Control;
use crate::error::Result;
use crate::input::{Format, Written, convert};
use crate::polytope::ProductHull;

fn converted(text: &str, format: Format) -> Result<Written> {
    let (document, control) = (document("", text), Control::new());
    let polytope = ProductHull::new(&document.description, &control);
    convert(&document, format, &|| polytope.as_ref().map_err(Error::clone), 100, &control)
}

#[track_caller]
fn is_refused(text: &str, format: Format, cause: &str) {
    let error = converted(text, format).unwrap_err();
    assert!(error.kind() == ErrorKind::Input && error.message().contains(cause), "{text}: {error}");
}

#[test]
fn latte_and_palp_get_only_vertices() {
    let text = "vertices: [[0, 0], [4, 0], [0, 4], [1/2, 1], [2, 0], [4, 0]]";
    assert_eq!(converted(text, Format::LatteVrep).unwrap().text, "3 3\n1 0 0\n1 4 0\n1 0 4\n");
    assert_eq!(converted(text, Format::Palp).unwrap().text, "3 2  points as rows\n0 0\n4 0\n0 4\n");
}

#[test]
fn latte_and_palp_get_only_full_dimension() {
    for format in [Format::LatteVrep, Format::Palp] {
        is_refused("vertices: [[0, 0], [1, 1], [2, 2]]", format, "dimension 1");
        is_refused("1 <= x <= 0", format, "empty");
    }
}

#[test]
fn numbers_must_fit_the_program() {
    assert!(converted("vertices: [[-2147483647], [0]]", Format::Palp).is_ok());
    is_refused("vertices: [[0], [2^31]]", Format::Palp, "32 bits");
    is_refused("vertices: [[0], [1/2]]", Format::Palp, "lattice points");
    is_refused("0 <= x <= 1e1000", Format::Cdd, "characters");
    let about = |text, format| converted(text, format).unwrap().notes.concat();
    assert!(about("vertices: [[0, 0], [100001, 0], [0, 100000]]", Format::Palp).contains("overflow"));
    assert!(about("0 <= x <= 2^40", Format::Polylib).contains("32 bits"));
    assert!(about("0 <= x <= 1e1100", Format::Polylib).contains("longer"));
}

#[test]
fn cdd_gets_a_row_and_a_short_enough_linearity() {
    let text = |text: &str| converted(text, Format::Cdd).unwrap().text;
    assert_eq!(text("vertices: []"), "H-representation\nbegin\n1 2 rational\n-1 0\nend\n");
    let many = text(&format!("{}y = 2", "x = 1\n".repeat(1_200)));
    assert!(many.lines().all(|line| line.len() < 4_096));
    assert!(shown(&document("", &many).description).contains("(2, 0, -1) = "));
}

#[test]
fn the_hull_is_taken_only_where_it_is_needed() {
    assert!(converted("x >= 0", Format::Normaliz).is_ok());
    is_refused("x >= 0", Format::Points, "unbounded");
    assert_eq!(converted("0 <= 2x <= 1", Format::Points).unwrap().text, "(0)\n(1/2)\n");
    assert_eq!(converted("vertices: []", Format::Constraints).unwrap().text, "0*x1 >= 1\n");
}
