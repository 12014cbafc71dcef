//! The geometry of a polytope: its vertices and facets, its volume, and the classes it belongs to.

use std::io;

use num_traits::{One, Signed, Zero};

use super::{Cell, Lazy, Notation, Page, Report, Table};
use crate::api::{ConvexPart, Info};
use crate::exact::rational::{dehomogenised, whole};
use crate::exact::{Int, Integer};

/// A page lists this many vertices or facets. The data has them all.
const SHOWN: usize = 64;

impl Info {
    /// The JSON key of each property, with its value.
    fn properties(&self) -> Vec<(&'static str, Cell)> {
        vec![
            ("dimension", self.dimension.map_or(-Int::ONE, Int::from).into()),
            ("ambient_dimension", self.document.variables().len().into()),
            ("vertex_count", self.vertex_count.as_ref().into()),
            ("facet_count", self.facets.as_ref().map(Vec::len).into()),
            ("denominator", self.denominator.as_ref().into()),
            ("volume", self.volume.as_ref().into()),
            ("interior_points", self.interior_points.as_ref().into()),
            ("lattice", self.denominator.as_ref().map(Integer::is_one).into()),
            ("simple", self.simple.into()),
            ("smooth", self.smooth.into()),
            ("hollow", self.hollow().into()),
            ("reflexive", self.reflexive.into()),
        ]
    }

    fn heading_fields(&self) -> Vec<(&'static str, Cell)> {
        let document = &self.document;
        vec![
            ("name", document.name().into()),
            ("description", document.description().into()),
            ("format", document.format().name().into()),
        ]
    }

    /// The row (b, a) as a·x ≥ −b, turned round if that spares a leading minus sign.
    fn relation(&self, row: &[Integer], equation: bool) -> Cell {
        let turned = row[1..].iter().find(|a| !a.is_zero()).is_some_and(Integer::is_negative);
        let signed = |a: &Integer| whole(if turned { -a } else { a.clone() });
        let terms = row[1..]
            .iter()
            .zip(self.document.variables())
            .map(|(a, name)| (signed(a).into(), Notation::Unicode.variable(name)));
        let sign = if equation { "=" } else { ["≥", "≤"][usize::from(turned)] };
        let unicode = Notation::Unicode;
        Cell::Prose(format!("${} {sign} {}$", unicode.sum(terms), unicode.rational(&-signed(&row[0]))))
    }
}

impl ConvexPart {
    pub(super) fn data(&self) -> Cell {
        let (multiple, dimension) = (("multiple", (&self.multiple).into()), ("dimension", self.dimension.into()));
        Cell::record([multiple, dimension, ("conditions", Cell::list(&self.conditions))])
    }

    /// Such as `-2 times, dimension 1: x = y`.
    pub(crate) fn summary(&self) -> String {
        let conditions = if self.conditions.is_empty() { "all".into() } else { self.conditions.join(", ") };
        format!("{:+} times, dimension {}: {conditions}", self.multiple, self.dimension)
    }
}

fn write_list(page: &mut Page, label: &str, items: impl ExactSizeIterator<Item = Cell>) -> io::Result<()> {
    let count = items.len();
    if count.is_zero() {
        return Ok(());
    }
    let rest = (count > SHOWN).then(|| Cell::Prose(format!("… and {} more; --json lists them all", count - SHOWN)));
    let labels = std::iter::once(label.into()).chain(std::iter::repeat(Cell::Empty));
    page.table(&Table::new(["", ""], labels.zip(items.take(SHOWN).chain(rest)).map(|(label, item)| vec![label, item])))
}

impl Report for Info {
    fn data(self) -> Cell {
        let parameters =
            Cell::record(self.document.parameters().iter().map(|(name, value)| (name.as_str(), value.into())));
        let names = [("variables", Cell::list(self.document.variables())), ("parameters", parameters)];
        let start = self.heading_fields().into_iter().chain(names);
        let fields: Vec<_> = start.chain(self.properties()).collect();
        let vertices = self
            .vertices
            .map(|rows| Cell::Lines(Lazy::new(rows.len(), move |place| Cell::tuple(dehomogenised(&rows.row(place))))));
        let [facets, equations] = [self.facets, self.equations]
            .map(|rows| rows.map(|rows| Cell::Lines(Lazy::over(rows, |_, row| Cell::tuple(row)))));
        let lists = [("vertices", vertices.into()), ("facets", facets.into()), ("equations", equations.into())];
        let parts = (!self.parts.is_empty()).then(|| ("parts", Cell::lines(self.parts.iter().map(ConvexPart::data))));
        Cell::record(fields.into_iter().chain(lists).chain(parts))
    }

    fn full_data(self) -> Cell {
        let notes = Cell::list(&self.notes);
        self.data().with("notes", notes)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if let Some(name) = self.document.name() {
            page.heading(&name.into())?;
        }
        page.lines(self.document.description().map(Cell::from))?;
        let fact = |(key, value): (&str, Cell)| match self.nearly_reflexive {
            Some(reason) if key == "reflexive" => (key.into(), format!("no, {reason}").into()),
            _ => (key.replace('_', " "), value),
        };
        let (labels, values): (Vec<String>, Vec<Cell>) = self.properties().into_iter().map(fact).unzip();
        let value = |(name, value): &(String, _)| {
            Cell::Prose(format!("${} = {}$", Notation::Unicode.variable(name), Notation::Unicode.rational(value)))
        };
        let parameters =
            Some(self.document.parameters()).filter(|all| !all.is_empty()).map(|all| Cell::list(all.iter().map(value)));
        page.facts(
            [("read as", self.document.format().label().into()), ("parameters", parameters.into())]
                .into_iter()
                .chain(labels.iter().map(String::as_str).zip(values)),
        )?;
        self.vertices().map_or(Ok(()), |vertices| write_list(page, "vertices", vertices.map(Cell::tuple)))?;
        let [facets, equations] =
            [&self.facets, &self.equations].map(|rows| rows.as_deref().unwrap_or_default().iter());
        write_list(page, "facets", facets.map(|row| self.relation(row, false)))?;
        write_list(page, "equations", equations.map(|row| self.relation(row, true)))?;
        write_list(
            page,
            if self.parts.len() == 1 { "conditions" } else { "parts" },
            self.parts
                .iter()
                .map(|part| if self.parts.len() == 1 { part.conditions.join(", ") } else { part.summary() }.into()),
        )
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<&str>, Vec<Cell>) = self.heading_fields().into_iter().chain(self.properties()).unzip();
        Table::new(keys, [values])
    }

    fn sage(&self) -> Option<String> {
        if !self.parts.is_empty() {
            return Some("# A Polyhedron is closed and convex, so it cannot hold this region.".into());
        }
        let arguments = match &self.vertices {
            Some(_) => "vertices=answer[\"vertices\"]",
            None => "ieqs=answer[\"facets\"], eqns=answer[\"equations\"]",
        };
        Some(format!("P = Polyhedron({arguments}, ambient_dim=answer[\"ambient_dimension\"], base_ring=QQ)"))
    }
}
