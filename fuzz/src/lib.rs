//! What must hold for any input.

use std::ops::ControlFlow;
use std::path::Path;

pub use barnes::Format;
use barnes::{
    Advice, Column, Document, Error, ErrorKind, Family, Method, Options, ParameterRange, Partial, Question, Survey,
    SurveyInput, Written, parse_rational, parse_vector,
};

/// The endings that steer detection.
const NAMES: [&str; 8] = ["a.csv", "a.ine", "a.in", "a.latte", "a.vrep", "a.palp", "a.poly", "a.polylib"];

/// A file is read into a document that survives being written as YAML, or is refused in good order.
pub fn check_file(bytes: &[u8], from: Option<Format>) {
    let Ok(text) = barnes::decode(bytes) else { return };
    // The length picks the file's name, if it is to have one.
    let name = NAMES.get(bytes.len() % (2 * NAMES.len())).map(Path::new);
    if let Err(error) = Family::parse(&text, name, from, &[]) {
        check_error(&text, &error);
    }
    // A family is read again with each value that it asks for.
    let mut values = Vec::new();
    let document = loop {
        match Document::parse_with(&text, name, from, &values) {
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

/// The same for a text after some definitions: as statements, within a loop, as an operand, under `polytope:` and as a weight.
pub fn check_language(text: &str) {
    const LETS: &str = "let n = 3; let r = [2, [1, 1/2]]; let f(a, b) = a - 2b; let P = cross(2)\n";
    for (before, after) in [("", ""), ("", " for i in 1..n"), ("P * (", ")")] {
        check_file(format!("{LETS}{before}{text}{after}").as_bytes(), None);
    }
    check_file(format!("parameters: [n]\npolytope: {text}").as_bytes(), None);
    let document = Document::parse(&format!("{LETS}P"), None, None).expect("a polytope");
    document.parse_weight(text).err().iter().for_each(check_message);
}

/// A dilation, a vector, a weight, a range and the name of a choice are read, or refused in good order.
pub fn check_argument(text: &str) {
    let variables = ["a", "b", "e1"].map(String::from);
    let family = Document::parse("parameters: {n: 3, e: 2}\nvertices: [[0, 0]]", None, None).expect("a family");
    let errors = [
        family.parse_weight(text).err(),
        text.parse::<Column>().err(),
        text.parse::<Format>().err(),
        text.parse::<Method>().err(),
        parse_rational(text).err(),
        parse_vector(text).err(),
        Question::weight(text, &variables).err(),
        text.parse::<ParameterRange>().err(),
    ];
    errors.iter().flatten().for_each(|error| check_error(text, error));
}

/// A stream is cut into polytopes in the order of its lines. With no columns, nothing is counted.
pub fn check_list(bytes: &[u8]) {
    let survey = Survey::new(&[]);
    for survey in [survey.clone(), survey.clone().reading(Format::Palp), survey.reading(Format::Yaml)] {
        let mut last = None;
        let ran = survey.run([SurveyInput::reader("list", bytes)], &Options::default(), |entry| {
            assert!(last.is_none() || last < entry.line || entry.line.is_none(), "{entry:?}");
            last = entry.line;
            entry.row.err().iter().for_each(check_message);
            ControlFlow::Continue(())
        });
        ran.expect("only cancelling stops a survey");
    }
}

/// The result of a shard is read, and then reads back as it is written, or is refused in good order.
pub fn check_partial(text: &str) {
    match text.parse::<Partial>() {
        Ok(partial) => {
            let written = partial.to_string();
            assert_eq!(written.parse::<Partial>().expect("it was written so").to_string(), written);
            barnes::merge(&[partial], &Options::default()).err().iter().for_each(check_message);
        }
        Err(error) => check_message(&error),
    }
}

fn check_error(text: &str, error: &Error) {
    check_message(error);
    assert!(error.span().is_none_or(|span| text.get(span).is_some()), "{error:?}");
}

fn check_message(error: &Error) {
    assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    assert!(!error.message().contains(char::is_control), "{error:?}");
}
