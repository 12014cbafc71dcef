//! Chooses the format of a file from its content and its name.

use std::path::Path;

use super::Format;
use super::source::Source;
use crate::error::Result;

pub(super) fn format(source: Source, file_name: Option<&Path>) -> Result<Format> {
    Ok(if source.text.contains(':') {
        Format::Yaml
    } else if source.text.contains('=') {
        Format::Constraints
    } else if file_name.and_then(Path::extension).is_some_and(|extension| extension == "vrep") {
        Format::LatteVrep
    } else {
        Format::Latte
    })
}
