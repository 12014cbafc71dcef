//! From a document to the text of another format, by way of the hull where that format needs it.

use super::format::DescriptionKind;
use super::formats::{palp, polylib};
use super::text::rows;
use super::write::{check_conditions, losses, write};
use super::{Format, ParsedText};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{PointList, rational};
use crate::polytope::{Description, ProductHull};

/// A file's text, and warnings about what it leaves out or needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The content of the file.
    pub text: String,
    /// The warnings.
    pub notes: Vec<String>,
}

/// Writes `document` so that the format's own program reads the same polytope, or says why it would not.
///
/// `polytope` gives the document's hull, and is called at most once. `limit` bounds the vertices that are listed.
pub(crate) fn convert<'p>(
    document: &ParsedText,
    format: Format,
    polytope: &dyn Fn() -> Result<&'p ProductHull>,
    limit: usize,
    control: &Control,
) -> Result<Written> {
    check_conditions(document, format)?;
    let mut notes = Vec::new();
    let needs = if document.conditions.is_empty() { format.needs() } else { DescriptionKind::Constraints };
    let description = match (needs, &document.description) {
        // LattE takes every point for a vertex, and PALP stops at a repeated one.
        _ if matches!(format, Format::LatteVrep | Format::Palp) => {
            let polytope = polytope()?;
            check_full_dimension(polytope, format)?;
            if format == Format::Palp {
                notes.extend(palp::caution(&polytope.facets()));
            }
            vertices(polytope, limit, control)?
        }
        (DescriptionKind::Points, Description::Constraints { .. }) => vertices(polytope()?, limit, control)?,
        (DescriptionKind::Constraints, Description::Points(_)) => constraints(polytope()?),
        _ => return written(document, format, notes),
    };
    written(&ParsedText { description, ..document.clone() }, format, notes)
}

fn written(document: &ParsedText, format: Format, mut notes: Vec<String>) -> Result<Written> {
    let text = write(document, format)?;
    if format == Format::Polylib {
        notes.extend(polylib::cautions(&text));
    }
    notes.extend(losses(document, format, &text));
    Ok(Written { text, notes })
}

fn check_full_dimension(polytope: &ProductHull, format: Format) -> Result<()> {
    let fault = match (polytope.dimension(), polytope.ambient_dimension()) {
        (Some(dimension), ambient) if dimension == ambient => return Ok(()),
        (Some(dimension), ambient) => format!("has dimension {dimension} in a space of dimension {ambient}"),
        (None, _) => "is empty".into(),
    };
    let (program, other) = match format {
        Format::Palp => ("PALP", ""),
        _ => ("LattE", "; write it as LattE inequalities, the format `latte`"),
    };
    Err(Error::input(format!(
        "{program} takes points only for a polytope of full dimension, and this one {fault}{other}"
    )))
}

fn vertices(polytope: &ProductHull, limit: usize, control: &Control) -> Result<Description> {
    let rows = polytope.vertices(limit, control)?.into_iter().map(|vertex| rational::homogeneous(&vertex));
    Ok(Description::Points(PointList::from_rows(polytope.ambient_dimension() + 1, rows)))
}

fn constraints(polytope: &ProductHull) -> Description {
    let mut inequalities = polytope.facets();
    // The empty polytope has no facets, and no constraints at all would be the whole space.
    if polytope.is_empty() {
        let never = rows::contradiction(inequalities.width());
        inequalities.push(&never);
    }
    Description::Constraints { inequalities, equations: polytope.equations() }
}
