use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::exact::{Gaussian, Int, Multivariate, PointList, RowList, vector};
use crate::input::format::DescriptionKind;
use crate::input::write::write;
use crate::input::{Format, SAMPLES, printable};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

fn integer() -> impl Strategy<Value = Int> {
    prop_oneof![9 => (-9..=9).prop_map(Int::from), 1 => any::<i128>().prop_map(Int::from)]
}

fn fraction() -> impl Strategy<Value = crate::exact::Rational> {
    (integer(), integer()).prop_map(|(above, below)| rational::ratio(&above, &(below.abs() + 1)))
}

/// Primitive rows, with a positive first entry if they are points.
fn matrix(width: usize, heights: std::ops::Range<usize>, are_points: bool) -> impl Strategy<Value = Matrix> {
    let row = vec(integer(), width).prop_map(move |mut row| {
        if are_points {
            row[0] = row[0].abs() + 1;
        }
        vector::make_primitive(&mut row);
        row
    });
    vec(row, heights).prop_map(move |rows| Matrix::from_rows(width, rows))
}

fn description() -> impl Strategy<Value = Description> {
    (2..6usize).prop_flat_map(|width| {
        let constraints = (matrix(width, 1..6, false), matrix(width, 0..3, false));
        prop_oneof![
            matrix(width, 1..7, true).prop_map(|points| Description::Points(PointList(points))),
            constraints.prop_map(|(inequalities, equations)| Description::Constraints {
                inequalities: RowList(inequalities),
                equations: RowList(equations)
            }),
        ]
    })
}

fn full_document() -> impl Strategy<Value = ParsedText> {
    description().prop_flat_map(|description| {
        let n = description.ambient_dimension();
        let words = select(vec!["a", "null", "1.0", ":", "#", "'", "\"", "\\", "- ", "[", "é", "\u{1b}", " ", "~"]);
        let name = vec(words, 1..5).prop_map(|words| printable(&words.concat()).split_whitespace().collect::<String>());
        let z = vec((fraction(), fraction()).prop_map(|(re, im)| Gaussian::new(re, im)), n);
        let terms = vec((vec(0..4u32, n), fraction()), 0..4);
        let names = Just(vec!["y", "no", "α", "x[1]", "x_{1,2}"]).prop_shuffle();
        (name, z, fraction(), terms, names).prop_map(move |(name, z, t, terms, names)| {
            let mut weight = Multivariate::zero(n);
            terms.into_iter().for_each(|(exponents, coefficient)| weight.add_term(exponents, coefficient));
            ParsedText {
                name: Some(format!("{name}.")),
                about: Some(format!(".{name}")),
                variables: names[..n].iter().map(|&name| name.into()).collect(),
                z: Some(z),
                t: Some(t),
                weight: Some(weight),
                ..ParsedText::new(description.clone(), Format::Yaml)
            }
        })
    })
}

fn writable(description: &Description) -> impl Iterator<Item = Format> {
    let kind = if matches!(description, Description::Points(_)) {
        DescriptionKind::Points
    } else {
        DescriptionKind::Constraints
    };
    Format::ALL.iter().copied().filter(move |format| [kind, DescriptionKind::Either].contains(&format.needs()))
}

/// A sample in every format that can hold it, and the layouts that no writer uses.
fn originals() -> Vec<String> {
    let documents = SAMPLES.iter().take(6).map(|sample| document("", sample.text));
    let written =
        |document: ParsedText| writable(&document.description).flat_map(|to| write(&document, to)).collect::<Vec<_>>();
    let others = [
        "Title\nid;x;y\n1;0,5;2\n2;\"3\";4\n",
        "x,y,notes\n(7 - 1)/3,0,\"one\n2,2\"\n1,2 * 3,\n",
        "P = Polyhedron(vertices=[(0, Fraction(1, 2)), (1, 2)])",
        "constraints: [0 <= x, y <= 1]\nweight: (x + y)^2\nz: [1, i]",
        "amb_space auto cone [[1 0][1 2]] constraints 1 symbolic x[1] <= 2; signs sparse 1..2:1; polynomial x[1];",
        "0 < x, y <= 3\n|x - 2|y|| > 1 or not (x = y (mod 3) && distinct(x, y, 1))\nMod[x, 4] < y % 2",
        "{ S[i, i + 1] : exists (a = [i/3] : 3a < i) or i mod 9 = 1; T[j = 0:5] : j >= min(2, floor(j/2)) }",
        "2 3\n1 1 0\n1 -1 4\n1 2\n1 1\nend",
        "2 2 1 0 0 1 cone 1 2 1 1 grading",
        "{\"_type\": \"Polytope\", \"POINTS\": [{\"0\": \"1\"}, {\"cols\": 2}]}",
    ];
    documents.flat_map(written).chain(others.map(String::from)).collect()
}

const INSERTS: [&str; 40] = [
    "", "0", "-", "/", "99", "1e9", ",", ";", ":", " ", "\n", "\r", "\t", "[", "]", "(", ")", "{", "\"", "#", "*", "=",
    "x", "é", "−", "\u{a0}", "\u{feff}", "\u{1b}", "end", "..", " - ", "^", "２", "010", "|", "!", "%", "<", " or ",
    " mod ",
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_written_is_read_back(description in description()) {
        for format in writable(&description) {
            let mut written = ParsedText::new(description.clone(), format);
            if let (Format::Palp, Description::Points(points)) = (format, &mut written.description) {
                let small = |row: &[Int]| [Int::ONE].into_iter().chain(row[1..].iter().map(|x| x.centred(&99.into()))).collect();
                *points = PointList(Matrix::from_rows::<Vec<Int>>(points.width(), points.rows().map(small)));
                let first = points[0].to_vec();
                (0..points.width()).for_each(|_| points.push(&first));
            }
            let text = write(&written, format).unwrap();
            // These two are bare matrices, which only a name can tell apart.
            let is_bare = matches!(format, Format::Latte | Format::LatteVrep);
            let name = if is_bare { format!("t.{}", format.name().trim_start_matches("latte-")) } else { "t".into() };
            if format == Format::Isl {
                (written.format, written.has_fixed_variables) = (Format::Constraints, true);
            }
            prop_assert_eq!(document(&name, &text), written, "{}", text);
        }
    }

    #[test]
    fn yaml_keeps_everything(written in full_document()) {
        let text = write(&written, Format::Yaml).unwrap();
        prop_assert_eq!(&document("", &text), &written, "{}", text);
        prop_assert_eq!(document("", &write(&written, Format::Normaliz).unwrap()).weight, written.weight);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_good_order(
        original in select(originals()),
        edits in vec((any::<Index>(), 0..4usize, select(&INSERTS[..])), 1..4),
        forced in select(Format::ALL),
    ) {
        let mut letters: Vec<char> = original.chars().collect();
        for (at, removed, insert) in edits {
            let at = at.index(letters.len() + 1);
            letters.splice(at..letters.len().min(at + removed), insert.chars());
        }
        let text: String = letters.into_iter().collect();
        for from in [None, Some(forced)] {
            match read(&text, None, from) {
                Ok(document) => {
                    prop_assert_eq!(document.variables.len(), document.description.ambient_dimension());
                    let again = super::document("", &write(&document, Format::Yaml).unwrap());
                    prop_assert_eq!(again.description, document.description);
prop_assert_eq!(again.conditions.len(), document.conditions.len());
                }
                Err(error) => {
                    prop_assert_ne!(error.kind(), ErrorKind::Internal);
                    prop_assert_eq!(printable(error.message()), error.message());
                    prop_assert!(error.place().is_none_or(|place| text.get(place.span.clone()).is_some()));
                }
            }
        }
    }
}
