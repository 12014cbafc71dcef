//! Regions in each pane, and the lists of points, against enumeration.

use serde_json::Value;

use super::{Pane, Rig, sample};

/// A text in x and y, and whether a point is in its dilate by t. With s = 1 that is the interior, if it has one.
type RegionCase = (&'static str, bool, fn(i64, i64, i64, i64) -> bool);

const CASES: [RegionCase; 5] = [
    ("0 <= x, y <= 1; 2x <= 1 or 2y < 1; x != y", false, |x, y, t, _| {
        x.min(y) >= 0 && x.max(y) <= t && (2 * x <= t || 2 * y < t) && x != y
    }),
    ("x, y >= 0; 3x + 2y < 2; x + 2y = 1 (mod 3)", true, |x, y, t, s| {
        x.min(y) >= s && 3 * x + 2 * y < 2 * t && (x + 2 * y) % 3 == 1
    }),
    ("0 <= x, y <= 1; x != y; x + y != 1; 2x != 1; x != 0", true, |x, y, t, s| {
        x.min(y) >= s && x.max(y) <= t - s && x != y && x + y != t && 2 * x != t && x != 0
    }),
    ("0 <= x, y <= 1; x + y > 0; x % 2 != 0", true, |x, y, t, s| x.min(y) >= s && x.max(y) <= t - s && x % 2 != 0),
    ("0 <= x, y <= 1; x != y or x = 0", false, |x, y, t, _| x.min(y) >= 0 && x.max(y) <= t && (x != y || x == 0)),
];

fn listed((.., holds): RegionCase, t: i64, s: i64) -> Vec<[i64; 2]> {
    (-1..=t + 1).flat_map(|x| (-1..=t + 1).map(move |y| [x, y])).filter(|&[x, y]| holds(x, y, t, s)).collect()
}

/// The points in the rows of the focused pane.
fn points(rig: &mut Rig) -> Vec<[i64; 2]> {
    let point = |row: &Value| {
        let own = row.as_object().unwrap().values().find(|cell| cell.is_array()).unwrap();
        [0, 1].map(|j| own[j].as_str().unwrap().parse().unwrap())
    };
    rig.json()["rows"].as_array().unwrap().iter().map(point).collect()
}

#[test]
fn the_answer_the_vertices_the_picture_and_the_list_agree_with_enumeration() {
    for case @ (text, has_interior, _) in CASES {
        let mut rig = Rig::new(text, 120, 36);
        for (t, s) in [(0, 0), (7, 0), (8, 0), (7, 1)].into_iter().filter(|&(_, s)| s == 0 || has_interior) {
            rig.enter("t", &t.to_string());
            rig.press(if s == 1 { "1 i" } else { "1" });
            let expected = listed(case, t, s);
            assert!(rig.pane(Pane::Answer).ends_with(&format!("({t}) = {}", expected.len())), "{}", rig.screen());
            rig.press("3");
            assert_eq!(points(&mut rig), expected, "{text}");
            rig.command("points");
            assert_eq!(points(&mut rig), expected, "{text}");
            rig.press("7");
            let table = rig.json();
            let sum = &table["rows"].as_array().unwrap().last().unwrap()["value"];
            assert!(t == 0 || sum.as_str() == Some(&expected.len().to_string()), "{}", rig.screen());
            for key in ["2", "4", "5"] {
                rig.press(key);
                assert!(!rig.screen().contains("internal") && !rig.screen().contains('✗'), "{}", rig.screen());
            }
        }
    }
}

#[test]
fn a_part_is_named_and_its_multiple_is_in_the_working() {
    let mut rig = Rig::new("0 <= x, y, z <= 1; distinct(x, y, z)", 160, 48);
    rig.enter("t", "4");
    rig.shows("+ part 1 of 5");
    rig.shows("5 parts");
    rig.press("}");
    rig.shows("− part 2 of 5: ");
    rig.shows("= −(B₀μ₂ + 2B₁μ₁ + B₂μ₀)/2");
    // The diagonal is taken off three times, and put back twice.
    rig.press("{ {");
    rig.shows("+2 × part 5 of 5: ");
    rig.shows("= −2(B₀μ₁ + B₁μ₀)");
    rig.shows("at t = 4: −2(");
    assert_eq!(rig.json()["multiple"], "2");
    rig.shows("L(4) = 60");
}

#[test]
fn the_workings_show_open_facets_and_the_coset() {
    let mut rig = Rig::new("x > 0; y >= 0; x + y <= 1; x = 1 (mod 3)", 160, 48);
    rig.shows("is left out");
    rig.shows("Λ − tv in Π");
    assert!(rig.json()["lattice"].as_str().unwrap().contains("3, 0)"));
    rig.press("i");
    rig.shows("−Λ + tv in Π");
}

#[test]
fn strict_sides_and_what_is_cut_out_are_dashed() {
    let rig = Rig::new(sample("notched-square"), 120, 36);
    let vertices = &rig.app.results.skeleton.current().unwrap().vertices;
    let dashed = rig.app.results.dilate.current().unwrap().edges.iter().filter(|edge| edge.is_dashed);
    let middle = |ends: [usize; 2]| [0, 1].map(|j| (&vertices[ends[0]][j] + &vertices[ends[1]][j]).to_string());
    let mut found: Vec<_> = dashed.map(|edge| middle(edge.ends).join(" ")).collect();
    found.sort();
    // Twice the middles: of the cut between the parts, of the diagonal, and of the notch's strict side.
    assert_eq!(found, ["1 1/2", "1/2 1/2", "3/2 1"]);
}

#[test]
fn the_interior_of_a_union_is_refused_with_a_way_back() {
    let mut rig = Rig::new(sample("notched-square"), 100, 30);
    rig.press("i");
    rig.shows("i goes back to the region itself");
    assert!(!rig.screen().contains("L°"));
    rig.press("i");
    rig.shows("L(6) = 33");
}

#[test]
fn a_closed_side_of_a_region_slides_and_a_strict_one_says_why_not() {
    let mut rig = Rig::new("x >= 0\nx < 3", 100, 30);
    rig.press("g ← Enter");
    rig.shows("L(1) = 4");
    let mut rig = Rig::new("0 < x < 3", 100, 30);
    rig.press("g");
    rig.shows("a strict side");
}

#[test]
fn a_rank_is_found_in_a_list_of_any_length() {
    let mut rig = Rig::new("0 <= x, y < 1", 100, 30);
    rig.enter("t", "10^20");
    rig.command("rank 7*10^20 + 6");
    rig.shows("700000000000000000006 (7, 5)");
    assert_eq!(rig.json()["only the rows"], "near the selected one");
    rig.press("End");
    rig.shows("(99999999999999999999, 99999999999999999999)");
    rig.command("rank 10^40 + 1");
    rig.shows("the points are numbered from 1");
}

#[test]
fn random_points_are_of_the_region_and_repeat_with_their_seed() {
    let mut rig = Rig::new(CASES[0].0, 120, 36);
    rig.enter("t", "9");
    let mut draw = |line: &str| {
        rig.command(line);
        points(&mut rig)
    };
    let (first, second, again) = (draw("random 30"), draw("random 30"), draw("random 30 seed 1"));
    assert!(first == again && first != second && first.len() == 30);
    assert!(first.iter().all(|point| listed(CASES[0], 9, 0).contains(point)));
    rig.enter("t", "0");
    rig.shows("There is no lattice point");
    rig.press("Esc");
    rig.shows("lexicographic");
}
