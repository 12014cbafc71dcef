use super::*;
use crate::input::{decode, load, printable};

const TEXT: &str = "name: Eugène – one\nvertices:\n  - [0, 0]\n  - [5/2, 0]\n  - [–1/4, 3]\n";

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", TEXT.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(TEXT).0.into_owned(),
    ] {
        assert_eq!(decode(&bytes).as_deref(), Ok(TEXT));
    }
    assert!(decode(b"PK\x03\x04\x14\x00\x06\x00sheet").unwrap_err().message().contains("CSV"));
    assert!(decode(b"\xff\xfe1\x002").unwrap_err().message().contains("UTF-16"));
}

#[test]
fn pasted_text_keeps_its_meaning_and_its_places() {
    let pasted = format!("\u{feff}{}\u{1a}", TEXT.replace('\n', "\r\n").replace(' ', "\u{a0}"));
    reads("", &pasted, TRIANGLE);
    assert_eq!(document("", &pasted).name.as_deref(), Some("Eugène – one"));
    let wrong = pasted.replace("3]", "\u{200b}3x]");
    refuses("", &wrong, "not a rational", "3x");
    assert_eq!(error("", &wrong).line(), Some(5));
}

#[test]
fn json_may_have_comments_and_any_escape() {
    let json = r#"{"name": "\u00e8\ud835\udd38", "vertices": [[1, 2]]}"#;
    assert_eq!(document("", &format!("// exported\n{json}")).name.as_deref(), Some("è𝔸"));
    refuses("", &json.replace("2]", "two]"), "not a rational", "two");
}

#[test]
fn text_from_a_file_cannot_steer_the_terminal() {
    assert_eq!(printable("a\x1b[2J\u{202e}b\nc\u{9b}"), "a\u{fffd}[2J\u{fffd}b c\u{fffd}");
    let document = document("", "name: \"\\e]0;x\\a\"\ndescription: a\x1bb\nvertices: [[1]]");
    assert_eq!((document.name.unwrap(), document.about.unwrap()), ("\u{fffd}]0;x\u{fffd}".into(), "a\u{fffd}b".into()));
    assert!(error("", "vertices: [[\"\\e[2J\"]]").message().starts_with("`\u{fffd}[2J`"));
}

#[test]
fn a_file_is_loaded_or_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("triangle.yaml");
    assert!(load(&path).unwrap_err().message().contains("triangle.yaml"));
    std::fs::write(&path, TEXT).unwrap();
    assert_eq!(load(&path).as_deref(), Ok(TEXT));
}
