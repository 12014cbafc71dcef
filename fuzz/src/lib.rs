//! What must hold for any input. The readers are private to the main package, so their source is
//! compiled into this one.

#[path = "../../src/control.rs"]
mod control;
#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/exact/mod.rs"]
mod exact;
#[path = "../../src/input/mod.rs"]
mod input;
#[path = "../../src/limits.rs"]
mod limits;
#[path = "../../src/polytope/mod.rs"]
mod polytope;

use error::{Error, ErrorKind};
pub use input::Format;
use polytope::Description;

/// A file is read into a document that survives being written as YAML, or is refused in good order.
pub fn check_file(bytes: &[u8], from: Option<Format>) {
    let Ok(text) = input::decode(bytes) else { return };
    let document = match input::read(&text, None, from) {
        Ok(document) => document,
        Err(error) => return check_error(&text, &error),
    };
    assert_eq!(document.variables.len(), document.description.ambient_dimension());
    if let Description::Points(points) = &document.description {
        assert!(points.column(0).all(exact::Int::is_positive));
    }
    let yaml = input::write(&document, Format::Yaml).expect("every document can be written as YAML");
    match input::read(&yaml, None, None) {
        Ok(again) => assert_eq!(
            (again.description, again.variables, again.z, again.t, again.weight),
            (document.description, document.variables, document.z, document.t, document.weight),
        ),
        // Clearing denominators can make a number longer than a file may spell.
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}\n{yaml}"),
    }
}

/// The values of `-t`, `-z` and `--weight` are read, or refused in good order.
pub fn check_argument(text: &str) {
    let variables = ["a", "b", "e1"].map(String::from);
    let errors = [
        input::parse_rational(text).err(),
        input::parse_integer(text).err(),
        input::parse_gaussians(text).err(),
        input::parse_weight(text, &variables).err(),
    ];
    errors.iter().flatten().for_each(|error| check_error(text, error));
}

fn check_error(text: &str, error: &Error) {
    assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    assert_eq!(input::printable(error.message()), error.message());
    assert!(error.place().is_none_or(|place| text.get(place.span.clone()).is_some()), "{error:?}");
}
