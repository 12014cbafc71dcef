//! Each change, against the exact text that it should give.

use super::{RowHandle, with_key};
use crate::error::Result;
use crate::input::{Format, ParsedText, read};
use crate::testing::number;

fn detected(text: &str) -> Result<ParsedText> {
    read(text, None, None)
}

fn moved(text: &str, row: usize, to: &str) -> String {
    let (handle, to) = (RowHandle::new(text, row, &detected).unwrap(), to.split(' ').map(number).collect::<Vec<_>>());
    handle.moved(&[&to[..], &handle.start()[to.len()..]].concat(), &detected).unwrap()
}

#[test]
fn a_point_moves_and_all_else_stays() {
    for (text, row, to, expected) in [
        (
            "# 1, 0\nz: [1, 0]\nvertices:\n  - [0,0]\n  - [ 1,  0 ] # right\n  - [0, 1]\n",
            1,
            "-3/4 0",
            "# 1, 0\nz: [1, 0]\nvertices:\n  - [0,0]\n  - [ -3/4,  0 ] # right\n  - [0, 1]\n",
        ),
        ("0 0\n0 -1\n-1 0.5\n", 1, "2 1/3", "0 0\n2 1/3\n-1 0.5\n"),
        ("vertices: [[0, 0], [3^4, 0], [0, 5]]", 1, "80 0", "vertices: [[0, 0], [3^4 - 1, 0], [0, 5]]"),
        ("vertices: [[0], [3^4 - 1]]", 1, "81", "vertices: [[0], [3^4]]"),
        (
            "V-representation\nbegin\n2 2 rational\n1 1\n1 2\nend\n",
            0,
            "1/2",
            "V-representation\nbegin\n2 2 rational\n1 1/2\n1 2\nend\n",
        ),
    ] {
        assert_eq!(moved(text, row, to), expected);
    }
}

#[test]
fn an_inequality_slides_in_its_own_words() {
    assert_eq!(moved("x, y >= 0\n2x + 4y <= 6 # cut\n", 2, "7/2"), "x, y >= 0\n2x + 4y <= 7 # cut\n");
    assert_eq!(moved("x >= 0\ny <= 2\nx <= y\n", 2, "1"), "x >= 0\ny <= 2\nx <= y + 1\n");
    assert_eq!(moved("inequalities: [[0, 1], [5, -2]]", 1, "3"), "inequalities: [[0, 1], [6, -2]]");
}

#[test]
fn a_shared_number_is_spelled_out_first() {
    let text = "constraints:\n  - 0 <= x, y <= 1 # square\n";
    let row = super::levels(&detected(text).unwrap().description).position(|row| row == ["1", "0", "-1"].map(number));
    assert_eq!(
        moved(text, row.unwrap(), "3/2"),
        "constraints:\n  - y <= 3/2\n  - x <= 1\n  - x >= 0\n  - y >= 0 # square\n"
    );
}

#[test]
fn a_drag_leaves_every_condition_as_it_is() {
    assert_eq!(moved("x < 4 or x % 4 = 1\n0 < x <= 4", 0, "7"), "x < 4 or x % 4 = 1\n0 < x <= 7");
    for text in ["0 < x, y <= 1", "y < 4 >= x", "3 < |x| + |y| <= 7", "0 <= x, y <= 1 and (x = 1 or y = 1)"] {
        let before = detected(text).unwrap();
        for handle in
            (0..super::levels(&before.description).count()).flat_map(|row| RowHandle::new(text, row, &detected))
        {
            let to = [&[number("9")], &handle.start()[1..]].concat();
            assert_eq!(detected(&handle.moved(&to, &detected).unwrap()).unwrap().conditions, before.conditions);
        }
    }
}

#[test]
fn whatever_is_typed_into_a_text_a_drag_gives_its_value_or_is_refused() {
    let mut moves = 0;
    for text in ["(1, -2), (3/2, 0)", "0 <= x, y <= 2 # a", "vertices:\n- [1, 2]"] {
        for (at, typed) in (0..=text.len()).flat_map(|at| ["−", "３", "\r\n", "#", "\"", "."].map(|typed| (at, typed)))
        {
            let text = [&text[..at], typed, &text[at..]].concat();
            let Some(document) = detected(&text).ok() else { continue };
            let Some(last) = super::levels(&document.description).count().checked_sub(1) else { continue };
            for handle in
                [RowHandle::new(&text, last, &detected), RowHandle::of_new_point(&text, &detected)].iter().flatten()
            {
                let to = [&[number("-7/2")], &handle.start()[1..]].concat();
                let Ok(moved) = handle.moved(&to, &detected) else { continue };
                assert_eq!(super::levels(&detected(&moved).unwrap().description).nth(handle.row()), Some(to), "{text}");
                moves += 1;
            }
        }
    }
    assert!(moves > 100, "{moves}");
}

#[test]
fn a_value_that_the_format_cannot_hold_is_refused() {
    let palp = |text: &str| read(text, None, Some(Format::Palp));
    let handle = RowHandle::new("2 3\n1 0 -1\n0 1 -1\n", 2, &palp).unwrap();
    assert_eq!(handle.moved(&["-2", "-3"].map(number), &palp).unwrap(), "2 3\n1 0 -2\n0 1 -3\n");
    assert!(handle.moved(&["1/2", "0"].map(number), &palp).is_err());
}

#[test]
fn a_point_is_added_in_the_style_of_the_last() {
    for (text, expected) in [
        (
            "vertices:\n  - [0, 0]\n  - [1, 0] # last\nt: 2\n",
            "vertices:\n  - [0, 0]\n  - [1, 0] # last\n  - [4, 5]\nt: 2\n",
        ),
        ("vertices: [[0, 0], [1, 0]]", "vertices: [[0, 0], [1, 0], [4, 5]]"),
    ] {
        let handle = RowHandle::of_new_point(text, &detected).unwrap();
        assert_eq!(handle.moved(&["4", "5"].map(number), &detected).unwrap(), expected);
    }
}

#[test]
fn a_key_is_set_added_and_removed_with_its_comments_kept() {
    let text = "z: # mine\n  - 1 # first\n  - 2\nvertices: [[0, 0]]\n";
    assert_eq!(with_key(text, "z", Some("[3, 4]")), "z: [3, 4]  # mine\n# first\nvertices: [[0, 0]]\n");
    assert_eq!(with_key(text, "z", None), "# mine\n# first\nvertices: [[0, 0]]\n");
    assert_eq!(with_key(text, "t", Some("7")), format!("{text}t: 7\n"));
}
