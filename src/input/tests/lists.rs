//! Cutting a stream into its polytopes.

use std::io::{self, Read};

use super::*;
use crate::input::{Entries, Format};
use crate::limits::FILE_BYTES;

/// Gives a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..3])
    }
}

/// Each entry's line, with its points or the line of its error.
fn cut(bytes: impl Read, from: Option<Format>) -> Vec<String> {
    let entries = Entries::new(bytes, "list".into(), from).map(|entry| {
        let outcome = match entry.text.and_then(|text| read(&text, None, entry.format)) {
            Ok(document) => shown(&document.description),
            Err(error) => format!("error at {}", error.below(entry.lines_before).line().unwrap_or(0)),
        };
        format!("{}: {outcome}", entry.line.unwrap_or(0))
    });
    entries.collect()
}

#[test]
fn yaml_documents_are_cut_in_any_encoding() {
    let text = "# two\n---\nvertices: [[1]]\n---\n---\n\nvertices: [[1/0]]\n...\nvertices: [[2]]\n--- {vertices: [[3]]}\n---\n";
    let windows = text.replace('\n', "\r\n");
    let utf16: Vec<u8> = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), windows.as_bytes(), text.replace('\n', "\r").as_bytes(), &utf16] {
        assert_eq!(cut(Trickle(bytes), None), ["3: (1)", "7: error at 7", "9: (2)", "10: (3)"]);
    }
}

#[test]
fn other_formats_are_not_cut() {
    for text in ["x | y\n--- | ---\n1 | 2\n3 | 4\n", "1 2\n...\n3 4\n", "2 3\n1 1 0\n1 0 1\n2 3\n1 1 0\n1 0 1\n", ""] {
        let texts: Vec<_> = Entries::new(text.as_bytes(), "list".into(), None).map(|entry| entry.text).collect();
        assert_eq!(texts, [Ok(text.into())]);
    }
}

#[test]
fn a_damaged_palp_entry_costs_only_itself() {
    let good = "(0, 0) (1, 0) (0, 1)";
    for remark in ["", " a", " M:3 3 N:4 3"] {
        let entry = |rows: &str| format!("2 3{remark}\n{rows}");
        let whole = entry("0 1 0\n0 0 1\n");
        for rows in ["0 1 0\n", "0 1 0\n0 x 1\n", "0 1 0\n0 0 1\n1 1 1\n", "0 1 0 7\n0 0 1\n", ""] {
            let found = cut([whole.as_str(), &entry(rows), &whole].concat().as_bytes(), Some(Format::Palp));
            assert_eq!(
                [&found[0], &found[2]],
                [&format!("1: {good}"), &format!("{}: {good}", 5 + rows.lines().count())]
            );
            assert!(found.len() == 3 && found[1].starts_with("4: error"), "{found:?}");
        }
    }
    let mixed = "3 2 rows\n0 0\n1 0\n0 1\n5 1 1 1 1 1\n# wrapped\n2 3 columns\n0 1\n0 0 0 1\n";
    assert_eq!(cut(mixed.as_bytes(), None), [format!("1: {good}"), "5: error at 5".into(), format!("7: {good}")]);
}

#[test]
fn a_missing_row_does_not_swallow_the_next_header() {
    let (whole, good) = ("3 2\n1 2\n4 2\n0 1\n", "(1, 2) (4, 2) (0, 1)");
    let found = cut(format!("{whole}3 2\n0 0\n1 0\n{whole}{whole}").as_bytes(), Some(Format::Palp));
    assert_eq!(found, [format!("1: {good}"), "5: error at 7".into(), format!("8: {good}"), format!("12: {good}")]);
    let found = cut(&b"2 3 a\n0 1 0\n2 3\n0 1 0\n0 0 1\n"[..], Some(Format::Palp));
    assert_eq!(found, ["1: error at 2", "3: (0, 0) (1, 0) (0, 1)"]);
    // Nor is half of a wrapped row a header.
    let found = cut(&b"2 4\n1 2\n0 0\n3 1\n0 1\n"[..], Some(Format::Palp));
    assert_eq!(found, ["1: (1, 3) (2, 1) (0, 0) (0, 1)"]);
}

#[test]
fn the_size_limit_is_that_of_an_entry() {
    let long = io::repeat(b'#').take(FILE_BYTES as u64 + 1);
    let list = b"vertices: [[1]]\n---\nvertices: [[2]]\n".chain(long).chain(&b"\n---\nvertices: [[3]]"[..]);
    assert_eq!(cut(list, None), ["1: (1)", "3: error at 0", "6: (3)"]);
    assert_eq!(cut(io::repeat(b'1'), Some(Format::Points)), ["0: error at 0"]);
}
