//! What must hold for any input.

pub use barnes::Format;
use barnes::{
    Advice, Document, Error, ErrorKind, Options, ParameterRange, Question, Written, parse_rational, parse_vector,
};

/// A file is read into a document that survives being written as YAML, or is refused in good order.
pub fn check_file(bytes: &[u8], from: Option<Format>) {
    let Ok(text) = barnes::decode(bytes) else { return };
    // A family is read again with each value that it asks for.
    let mut values = Vec::new();
    let document = loop {
        match Document::parse_with(&text, None, from, &values) {
            Ok(document) => break document,
            Err(error) => {
                check_error(&text, &error);
                let [Advice::SetParameter(name)] = error.advice() else { return };
                values.push((name.clone(), parse_rational("3").expect("a number")));
            }
        }
    };
    // Normaliz's congruences may move with the dilation, and then cannot be typed.
    if document.format() == Format::Normaliz
        && let Err(error) = document.write(Format::Yaml, &Options::default())
    {
        return check_error(&text, &error);
    }
    let as_yaml = |document: &Document| document.write(Format::Yaml, &Options::default()).expect("YAML holds it");
    let Written { text: yaml, .. } = as_yaml(&document);
    match Document::parse(&yaml, None, None) {
        Ok(again) => {
            assert_eq!(as_yaml(&again).text, yaml);
            assert_eq!(
                (again.variables(), again.z(), again.t(), again.weight()),
                (document.variables(), document.z(), document.t(), document.weight()),
            );
        }
        // Clearing denominators can make a number longer than a file may spell.
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}\n{yaml}"),
    }
}

/// The same for a text that stands where a condition does: on a plain line, as a YAML item, and in a set of isl.
pub fn check_condition(text: &str) {
    for (before, after) in
        [("0 <= x, y <= 9\n", ""), ("parameters: [n]\nconstraints:\n  - ", ""), ("[n] -> { S[x, y] : ", " }")]
    {
        check_file(format!("{before}{text}{after}").as_bytes(), None);
    }
}

/// A dilation, a vector, a weight and a range are read, or refused in good order.
pub fn check_argument(text: &str) {
    let variables = ["a", "b", "e1"].map(String::from);
    let errors = [
        parse_rational(text).err(),
        parse_vector(text).err(),
        Question::weight(text, &variables).err(),
        text.parse::<ParameterRange>().err(),
    ];
    errors.iter().flatten().for_each(|error| check_error(text, error));
}

fn check_error(text: &str, error: &Error) {
    assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    assert!(!error.message().contains(char::is_control), "{error:?}");
    assert!(error.span().is_none_or(|span| text.get(span).is_some()), "{error:?}");
}
