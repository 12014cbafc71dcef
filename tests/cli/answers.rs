//! Each command's numbers, and how flags and the file's keys combine.

use serde_json::json;

use crate::{EMPTY, OCTAHEDRON, TRIANGLE, answer, json, run};

#[test]
fn counts_are_bare_numbers_by_every_method_and_thread_count() {
    for flags in ["", "--method dual --threads 1", "--method primal --threads 3", "--method graded"] {
        assert_eq!(answer(&format!("count - -t 0 -t 1 -t 7/2 {flags}"), TRIANGLE), "1\n6\n58\n");
    }
}

#[test]
fn sums_agree_with_the_listed_points() {
    for interior in ["", "--interior"] {
        let listed = answer(&format!("points - -t 5/2 {interior}"), TRIANGLE);
        let points = listed.lines().map(|line| line.split(' ').map(|x| x.parse().unwrap()).collect::<Vec<i64>>());
        let sum = |weight: fn(i64, i64) -> i64| points.clone().map(|p| weight(p[0], p[1])).sum::<i64>();
        let count = |flags| answer(&format!("count - -t 5/2 {interior} {flags}"), TRIANGLE);
        assert_eq!(count("--weight -x^2*y+3"), format!("{}\n", sum(|x, y| 3 - x * x * y)));
        assert_eq!(
            count("--moment 2 -z -1,i"),
            format!("{}{:+}i\n", sum(|x, y| x * x - y * y), sum(|x, y| -2 * x * y))
        );
    }
}

#[test]
fn flags_override_the_file() {
    let file = "constraints: [0 <= a <= 3]\nt: 2\nz: [2]\nweight: a^2";
    let from_file = run("count -", file);
    assert_eq!(from_file.out, "91\n");
    assert!(from_file.err.contains("the file's weight a^2"));
    for (flags, expected) in
        [("-t 1", "14\n"), ("--weight 1", "7\n"), ("--moment 1", "42\n"), ("--moment 1 -z 1", "21\n")]
    {
        assert_eq!(answer(&format!("count - {flags}"), file), expected, "{flags}");
    }
    assert_eq!(json("series -", file)["numerator"], json!(["1", "2"]));
}

#[test]
fn a_chosen_z_is_shown_and_is_the_one_of_the_workings() {
    let z = &json("vertices -", OCTAHEDRON)["z"];
    assert_eq!(&json("count - --moment 2", OCTAHEDRON)["z"], z);
    assert!(run("count - --moment 2", OCTAHEDRON).err.contains("z = ("));
}

#[test]
fn the_quasi_polynomial_has_its_periods() {
    let quasi = json("quasi -", TRIANGLE);
    assert_eq!((&quasi["period"], &quasi["coefficient_periods"]), (&json!("4"), &json!(["4", "4", "1"])));
    assert_eq!(quasi["constituents"][1], json!({"residue": "1", "coefficients": ["0", "1", "5"]}));
    assert_eq!(json("quasi -", "vertices: [[0, 0], [1, 1/2], [2, 0]]")["period_collapse"], true);
    let one = json("quasi - --residue -3", TRIANGLE);
    assert_eq!(one["constituents"], json!([{"residue": "-3", "coefficients": ["0", "1", "5"]}]));
    assert!(one["period"].is_null());
}

#[test]
fn the_contributions_add_up_to_the_coefficients() {
    for flags in ["-t 7/3", "-t -5/2", "-t 3/2 --interior", "-t 2 --moment 2 -z 1,2i,5"] {
        let [workings, totals] =
            ["vertices", "coefficients"].map(|command| json(&format!("{command} - {flags}"), OCTAHEDRON));
        assert_eq!(workings["coefficients"], totals["coefficients"], "{flags}");
    }
}

#[test]
fn the_shorter_formula_of_a_smooth_polytope_has_its_sign_and_terms() {
    // On [0, 2] with z = 1, the terms are −B₂(0)/2 and B₂(2t + 1)/2 for the classical B₂.
    let text = answer("vertices - -z 1 --moment 1", "0 <= x <= 2");
    assert!(text.contains("S(t) = −1/2 Σ B₂(t⟨v, z⟩, a)") && text.contains("(2)      −4t² − 2t − 1/6"), "{text}");
    let text = answer("vertices - -z 1 --interior", "0 <= x <= 2");
    assert!(text.contains("L°(t) = 1 Σ B₁(−t⟨v, z⟩, a)") && text.contains("(2)      2t − 1/2"), "{text}");
}

#[test]
fn points_of_parallelepipeds_are_listed_up_to_the_limit() {
    let workings = json("vertices - --limit 9", TRIANGLE);
    let listed = |vertex: usize| workings["vertices"][vertex]["cones"][0]["points"].as_array().map(Vec::len);
    assert_eq!([0, 1, 2].map(listed), [None, Some(5), None]);
    assert_eq!(json("vertices - --vertex 2", TRIANGLE)["vertices"][0]["vertex"], json!(["7/2", "3/4"]));
}

#[test]
fn moments_take_any_z_and_single_residues() {
    let cone = &json("moments - -z 1,0 --order 2 --residue 5", TRIANGLE)["cones"][0];
    assert_eq!(cone["residues"], json!([{"residue": "5", "moments": ["10", "28", "189/2"]}]));
    assert_eq!(json("moments - -z 0,0", TRIANGLE)["cones"][0]["residues"][3]["moments"], json!(["10", "0", "0"]));
}

#[test]
fn a_product_too_large_to_list_still_has_its_geometry() {
    let cube: String = (1..=60).map(|j| format!("-1 <= x{j} <= 1\n")).collect();
    let info = json("info -", &cube);
    let size = json!((1u64 << 60).to_string());
    assert_eq!((&info["vertices"], &info["vertex_count"], &info["volume"]), (&json!(null), &size, &size));
    assert_eq!([&info["smooth"], &info["reflexive"], &info["hollow"]], [true, true, false]);
}

#[test]
fn hollow_is_about_the_relative_interior() {
    for (text, hollow) in
        [("vertices: [[0, 0], [2, 2]]", false), ("vertices: [[1/2, 0], [1/2, 9]]", true), (EMPTY, true)]
    {
        assert_eq!(json("info -", text)["hollow"], hollow, "{text}");
    }
    assert_eq!(json("info -", "vertices: [[1/2, 0], [1/2, 9]]")["volume"], "9");
}

#[test]
fn every_check_holds_on_a_cube() {
    let checks = json("check - -t 5/2 --terms", "-1 <= x, y, z <= 1");
    let checks = checks["checks"].as_array().unwrap();
    assert!(checks.len() == 11 && checks.iter().all(|check| check["status"] == "holds"));
    assert_eq!(checks[0]["equations"][0]["terms"].as_array().unwrap().len(), 8);
}

#[test]
fn negative_numbers_are_values_and_not_flags() {
    assert_eq!(answer("dedekind -1 3", ""), "-1/18\n");
    assert_eq!(json("polynomials -1 --order 1", "")["polynomials"], json!([["-1"], ["-1/2", "-1"]]));
    assert_eq!(json("coefficients - -t -1", TRIANGLE)["value"], "5");
}

#[test]
fn timings_go_to_standard_error() {
    let timed = run("--timings count -", TRIANGLE);
    assert_eq!(timed.out, "6\n");
    assert!(timed.err.contains("hull") && timed.err.contains("total"));
    assert_eq!(run("count -", TRIANGLE).err, "");
    assert!(timed.err.contains("cones   won") && timed.err.contains("sweep   did not start"), "{}", timed.err);
}

#[test]
fn an_integral_takes_the_parts_that_the_congruences_leave_at_its_dilation() {
    for congruences in ["x + y != 0 (mod 5); x + y != 1 (mod 5)", "(x + y) % 5 = 2 or (x + y) % 5 = 3"] {
        let segment = format!("x, y >= 0; x + y = 1; {congruences}");
        assert_eq!(json("integrate - -t 2", &segment)["value"], "2");
        assert_eq!(json("integrate - -t 6", &segment)["value"], "0");
    }
}

#[test]
fn ranks_are_found_where_nearly_all_is_excluded() {
    let strips = "0 <= x <= 2; 0 <= y <= 10^12; x != 1; x != 0 or y = 0";
    assert_eq!(json("points - --take 2", strips)["points"], serde_json::json!([["0", "0"], ["2", "0"]]));
    let tip = "x, y >= 0; 10^12 x + y <= 10^12; x != 0";
    assert_eq!(json("points - --take 1", tip)["points"], serde_json::json!([["1", "0"]]));
}

#[test]
fn the_pieces_of_a_cosets_interior_change_where_its_sides_pass_points() {
    let starts = |command: &str, text: &str| {
        let pieces = json(command, text)["pieces"].as_array().unwrap().clone();
        pieces.iter().step_by(2).map(|piece| piece["from"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    // 4t passes 1 and 6, and 2t passes 1.
    assert_eq!(starts("pieces -", "2 < x < 4; x = 1 (mod 5)"), ["0", "1/4", "1/2", "3/2"]);
    assert_eq!(starts("pieces - --interior", "2 <= x <= 4; x = 1 (mod 5)"), ["0", "1/4", "1/2", "3/2"]);
    assert_eq!(starts("pieces - --interior", "x, y >= 0; x + y = 1; x + y = 1 (mod 5)"), ["0", "1"]);
}
