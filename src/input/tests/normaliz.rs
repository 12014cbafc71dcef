use super::*;
use crate::control::Control;
use crate::exact::Int;
use crate::input::{parse_weight, weight_text};
use crate::polytope::{Congruence, ProductHull};
use crate::region::Condition;

#[track_caller]
fn has_vertices(text: &str, expected: &str) {
    let polytope = ProductHull::new(&document("t.in", text).description, &Control::new()).unwrap();
    let mut vertices = polytope.vertices(100, &Control::new()).unwrap();
    vertices.sort();
    assert_eq!(vertices.iter().map(rational::tuple_text).collect::<Vec<_>>().join(" "), expected, "{text}");
}

#[test]
fn generators_in_every_layout() {
    for text in [
        "/* first */ amb_space 2 vertices 3 /* q last */ 0 0 1 5 0 2 -1 12 4 EhrhartSeries Grading expansion_degree 5",
        "amb_space auto polytope [[0, 0], [5/2 0]; [-0.25, 3]]",
        "amb_space 3 polytope transpose 3 0 5/2 -1/4 0 0 3",
        "amb_space auto vertices transpose [[0 5 -1] [0 0 12] [1 2 4]]",
        "amb_space 3 cone 2 sparse 3:1; 1..3:2 1:5 2:0; cone 1 -1 12 4 grading unit_vector 3",
        "amb_space 3 cone 3 1 0 0 2 5 0 4 -1 12 dehomogenization sparse 1:1;",
        "3\n2\n0 0\n5/2 0\n-1/4 3\npolytope",
        "3 2\n0 0\n5/2 0\n-1/4 3\n2",
        "3 3 0 0 1 5 0 2 -1 12 4 integral_closure 1 3 0 0 1 grading",
    ] {
        reads("t.in", text, TRIANGLE);
    }
    reads("", "amb_space 2 cone unit_matrix grading [2, 3]", "(1/2, 0) (0, 1/3)");
}

#[test]
fn constraints_in_every_layout() {
    for text in [
        "amb_space 2 nonnegative inhom_inequalities 1 -1 -2 5",
        "amb_space 2 signs 1 1 constraints 1 1 2 <= 5",
        "amb_space 2 inequalities unit_matrix constraints 1 symbolic 1/2x[1] <= 5/2 - x[2];",
        "amb_space 2 constraints 3 1 0 > -1 0 1 >= 0 1 2 < 6",
        "amb_space 3 hom_constraints 3 1 0 >= 0 0 1 >= 0 1 2 <= 5 grading unit_vector 3",
    ] {
        reads("", text, CORNER);
    }
}

#[test]
fn the_orthant_is_the_default_until_there_is_an_inequality() {
    reads("", "amb_space 2 inhom_equations 1 1 2 -5", "(0, 1, 0) (0, 0, 1) = (-5, 1, 2)");
    reads("", "amb_space 2 constraints 1 1 2 = 5", "(0, 1, 0) (0, 0, 1) = (-5, 1, 2)");
    reads("", "amb_space 2 total_degree", "(0, 1, 0) (0, 0, 1) = (-1, 1, 1)");
    reads("", "amb_space 2 inhom_equations 1 1 2 -5 inequalities 0", "= (-5, 1, 2)");
    reads("", "amb_space 2 inhom_equations 1 1 2 -5 no_pos_orth_def", "= (-5, 1, 2)");
}

#[test]
fn generators_are_cut_by_constraints() {
    has_vertices("amb_space 3 polytope 3 0 0 4 0 0 4 inequalities 1 -1 0 2", "(0, 0) (0, 4) (2, 0) (2, 2)");
    has_vertices("amb_space 2 cone 2 1 0 1 1 vertices 1 1 1 1 inhom_inequalities 1 -1 0 3", "(1, 1) (3, 1) (3, 3)");
    has_vertices("amb_space 2 cone 2 1 0 1 1 inhom_inequalities 1 -1 0 3", "(0, 0) (3, 0) (3, 3)");
    has_vertices("amb_space 2 vertices 2 0 0 1 4 4 1 constraints 1 2 0 <= 3", "(0, 0) (3/2, 3/2)");
}

#[test]
fn a_cone_with_no_grading_is_cut_through_its_extreme_rays() {
    has_vertices("amb_space 2 cone 3 2 0 0 2 3 3", "(0, 1) (1, 0)");
    has_vertices("amb_space 2 inequalities 2 1 0 -1 3", "(0, 1) (3, 1)");
    refuses("", "amb_space 2 cone 2 1 3 2 1", "unbounded", "1");
}

#[test]
fn the_polynomial_is_the_weight() {
    let plane = document("", "amb_space 3 polytope 1 1 2 polynomial (x[1]+1)*x[2]^2;");
    assert_eq!(plane.weight, parse_weight("xy^2 + y^2", &plane.variables).ok());
    let with_degree = document("", "amb_space 3 polytope 1 1 2 polynomial x[3];");
    assert_eq!(shown(&with_degree.description), "(1, 2, 1)");
    assert_eq!(with_degree.weight, parse_weight("z", &with_degree.variables).ok());
}

#[test]
fn other_objects_are_refused_by_name() {
    for name in ["open_facets", "rees_algebra", "extreme_rays", "number_field", "subspace", "fusion_type"] {
        refuses("", &format!("amb_space 2 total_degree {name} 1 1 0 2"), &format!("`{name}`"), name);
    }
    refuses("", "1 2 1 1 equations 1 2 1 0 lattice_ideal", "`lattice_ideal`", "lattice_ideal");
    refuses("", "amb_space 2 total_degree Subspace 1 1 0", "`subspace`", "Subspace");
    refuses("", "amb_space 2 cone 2 1 0 0 1 grading 1 0", "unbounded", "0");
    refuses("", "amb_space 2 excluded_faces 1 1 0", "whole line", "0");
    refuses("", "amb_space 2 equations 1 1 0 no_pos_orth_def", "whole line", "no_pos_orth_def");
}

#[test]
fn a_congruence_in_every_spelling() {
    let congruence = Congruence::new([-1, 1, 2].map(Int::from).to_vec(), &Int::ZERO, &5.into());
    for text in [
        "amb_space 2 inhom_congruences 1 1 2 -1 5",
        "amb_space auto inhom_congruences [[1, 2, -1, -5]]",
        "1 4 2 4 -2 10 inhom_congruences",
        "amb_space 2 constraints 1 1 2 ~ 1 (5)",
        "amb_space 2 constraints 2 1 2~1( 5 ) 1 0 >= 0",
        "amb_space 2 constraints 1 symbolic x[1] ~ 1 - 2x[2] (5);",
        "amb_space 3 congruences 1 sparse 1:1 2:2 3:-1 4:5; grading 0 0 1",
        "amb_space 3 hom_constraints 1 symbolic x[1] + 2x[2] ~ 1(5); dehomogenization 0 0 1",
        "1 2 0 0 polytope 1 4 1 2 -1 5 6",
    ] {
        assert_eq!(document("t.in", text).conditions, [Condition::congruent(congruence.clone())], "{text}");
    }
}

#[test]
fn generators_stay_points_beside_a_lattice_and_excluded_faces() {
    reads("", "amb_space 3 cone_and_lattice 2 2 0 2 0 4 4 grading 0 0 1", "(1, 0) (0, 1)");
    reads("", "amb_space 2 vertices 2 0 1 1 6 1 1 lattice 1 3 0 offset 1 1", "(0, 1) (6, 1)");
    reads("", "amb_space 2 polytope 2 0 5 excluded_faces 1 1 0", "(0) (5)");
}

#[test]
fn only_an_unbounded_polyhedron_keeps_its_grading() {
    let grading = |text: &str| {
        let ParsedText { grading, variables, .. } = document("", text);
        grading.map(|form| weight_text(&form, &variables))
    };
    assert_eq!(grading("amb_space 2 vertices 1 1 0 1 cone 1 1 1 grading 2 3").unwrap(), "2*x1 + 3*x2");
    assert_eq!(grading("amb_space 2 cone 2 1 0 1 1 dehomogenization 0 1 grading 2 3").unwrap(), "2*x1 + 3");
    assert_eq!(grading("amb_space 2 vertices 1 1 0 1 cone 1 1 1"), None);
    for bounded in ["vertices 2 0 1 3 1", "inhom_inequalities 2 1 0 -1 3", "nonnegative inhom_excluded_faces 1 -1 3"] {
        let text = format!("amb_space 1 {bounded} grading 1");
        assert_eq!(grading(&text), None);
        assert!(document("", &text).notes.concat().contains("grading is ignored"));
    }
}

#[test]
fn bad_lattices_are_named_and_placed() {
    for (text, cause, place) in [
        ("congruences 1 1 1 0", "modulus", "1 1 0"),
        ("congruences 1 1 1 5/2", "takes integers", "1 1 5/2"),
        ("constraints 1 1 1 ~ 1 (0)", "modulus", "~"),
        ("constraints 1 1 1 ~ 1 Volume", "as in `~ 1 (3)`", "~"),
        ("constraints 1 symbolic x[1] ~ 1;", "as in `~ 1 (3)`", "~"),
        ("constraints 1 symbolic x[1] ~ 1 (m);", "not a rational", "m"),
        ("lattice 1 1/2 0", "`rational_lattice`", "1/2 0"),
        ("strict_inequalities 1 1/2 0", "takes integers", "1/2 0"),
        ("strict_signs 2 0", "a sign is", "2 0"),
        ("offset 1 0 offset 0 1", "only one offset", "0 1"),
        ("lattice 1 1 0 saturation 1 0 1", "cannot be combined with `lattice`", "saturation"),
        ("rational_lattice 1 1 0 offset 0 1", "cannot be combined with `rational_lattice`", "offset"),
        ("normalization 1 1 0 cone 1 0 1", "cannot be combined with `cone_and_lattice`", "cone"),
    ] {
        refuses("", &format!("amb_space 2 {text}"), cause, place);
    }
    let many = format!("amb_space 1 congruences 1001 {}", "1 2 ".repeat(1001));
    let dense = format!("amb_space 300 lattice 300 {}", "9 8 7 6 5 4 3 2 1 ".repeat(10_000));
    assert_eq!([error("", &many).kind(), error("", &dense).kind()], [ErrorKind::Limit; 2]);
}

#[test]
fn mistakes_are_named_and_placed() {
    refuses("", "amb_space 2 vertices 2 0 0 1 1 0 Volume", "2 rows of 3", "vertices");
    refuses("", "amb_space 2 vertices 1 0 0 1 7 0 1", "more numbers", "7");
    refuses("", "amb_space 2 inequalites 0", "did you mean `inequalities`", "inequalites");
    refuses("", "amb_space 2 cone 1 sparse 3:1;", "1 to 2", "3");
    refuses("", "amb_space auto nonnegative", "in brackets", "nonnegative");
    refuses("", "amb_space 2 total_degree /* open", "not closed", "/*");
}

#[test]
fn rarer_types_layouts_and_options() {
    reads("", "amb_space 2 polyhedron 3 0 0 1 5 0 2 -1 12 4", TRIANGLE);
    reads("", "3 3 0 0 1 5 0 2 -1 12 4 polyhedron", TRIANGLE);
    reads("", "amb_space 2 vertices transpose 3 sparse 2:5 3:-1; 3:12; 1:1 2:2 3:4;", TRIANGLE);
    let options = "verbose no_coord_transf write_lp_file list_polynomials convert_equations modular_grading 1";
    reads("", &format!("amb_space 2 nonnegative {options} constraints 1 1 2 <= 5"), CORNER);
    has_vertices("amb_space 1 polyhedron 2 1 1 1 0 constraints 1 1 <= 3", "(1) (3)");
    has_vertices("amb_space 2 polytope 0 inequalities 2 1 0 -1 3", "(0) (3)");
    refuses("", "amb_space 1 vertices 1 0 1 add_vertices 1 1 1", "`add_`", "add_vertices");
}

#[test]
fn an_integer_with_a_leading_zero_is_octal() {
    for (text, points) in [
        ("amb_space 1 vertices 2 -010 1 30/010 1", "(-8) (15/4)"),
        ("amb_space 1 vertices [[010, 1]]", "(8)"),
        ("amb_space 1 vertices 1 sparse 1:010 2:1;", "(8)"),
        ("amb_space 1 vertices 1 1e-010 1", "(1/100000000)"),
        ("1 1 010 polytope", "(8)"),
        ("amb_space 1 constraints 1 1 <= 010", "(8, -1) ="),
        ("amb_space 1 constraints 1 symbolic 010x[1] <= 011;", "(9, -8) ="),
    ] {
        notes("", text, points, "octal");
    }
    let decimal = document("", "amb_space 1 vertices 5 010.5 1 0.010 1 007 1 1010 1 010e1 1");
    assert_eq!((shown(&decimal.description).as_str(), decimal.notes.len()), ("(21/2) (1/100) (7) (1010) (100)", 0));
    refuses("", "amb_space 1 vertices 1 08 1", "octal", "08");
    refuses("", "amb_space 1 vertices 1 0x10 1", "not a rational", "0x10");
}

#[test]
fn a_common_factor_of_the_degrees_is_noted() {
    let about = |text: &str| document("", &format!("amb_space 2 {text}")).notes.concat();
    assert!(about("equations 1 1 -1 total_degree HilbertSeries").contains("-t 2"));
    assert!(about("inequalities 2 1 -2 -1 2 nonnegative total_degree").contains("-t 3"));
    assert!(about("cone 2 1 0 0 1 grading 6 9").contains("-t 3"));
    assert!(about("cone 1 2 6 total_degree").contains("-t 4"));
    assert!(about("cone_and_lattice 2 0 5 1 5 grading 0 1").contains("-t 5"));
    assert!(about("congruences 1 1 1 4 total_degree").contains("-t 4"));
    for undivided in [
        "congruences 1 1 0 4 total_degree",
        "cone 2 1 1 1 3 total_degree",
        "cone 1 1 1 total_degree NoGradingDenom",
        "cone 1 1 1 total_degree EhrhartSeries",
        "cone 1 1 1 dehomogenization 1 1",
        "polytope 1 1/2",
    ] {
        assert_eq!(about(undivided), "", "{undivided}");
    }
}
