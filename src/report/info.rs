//! The geometry of a polytope: its vertices and facets, its volume, and the classes it belongs to.

use std::io;

use num_traits::Zero;

use super::{Cell, Lazy, Notation, Page, Report, Table};
use crate::ehrhart::{Options, Totals};
use crate::error::Result;
use crate::exact::polynomial::evaluate;
use crate::exact::rational::whole;
use crate::exact::{Int, Matrix, Rational};
use crate::input::{Document, Format};
use crate::polytope::Polytope;

/// A page lists this many vertices or facets. The data has them all.
const SHOWN: usize = 64;

pub(crate) struct Info {
    name: Option<String>,
    about: Option<String>,
    format: Format,
    variables: Vec<String>,
    /// The JSON key of each property, with its value.
    properties: Vec<(&'static str, Cell)>,
    /// `None` past the limit.
    vertices: Option<Vec<Vec<Rational>>>,
    facets: Matrix,
    equations: Matrix,
}

impl Info {
    pub fn new(document: &Document, polytope: &Polytope, options: &Options) -> Result<Self> {
        // One cone sum gives the volume and, by reciprocity, the number of interior points.
        let constituents = Totals::counting(polytope, options).coefficients(&[whole(0), whole(-1)])?;
        let volume = constituents[0].last().cloned().unwrap_or_default();
        let inside = Int::from(evaluate(&constituents[1], &whole(-1)).re.numer()).abs();
        let (vertex_count, facets) = (polytope.vertex_count(), polytope.facets());
        let listed = polytope.factors().len() <= 1 || vertex_count <= options.limit.into();
        let properties = vec![
            ("dimension", polytope.dimension().map_or(-Int::ONE, Int::from).into()),
            ("ambient_dimension", polytope.ambient_dimension().into()),
            ("vertex_count", vertex_count.into()),
            ("facet_count", facets.height().into()),
            ("denominator", polytope.denominator().into()),
            ("volume", volume.into()),
            ("interior_points", (&inside).into()),
            ("lattice", polytope.is_lattice().into()),
            ("simple", polytope.is_simple().into()),
            ("smooth", polytope.is_smooth(&options.control)?.into()),
            ("hollow", inside.is_zero().into()),
            ("reflexive", polytope.is_reflexive().into()),
        ];
        Ok(Self {
            name: document.name.clone(),
            about: document.about.clone(),
            format: document.format,
            variables: document.variables.clone(),
            properties,
            vertices: listed.then(|| polytope.vertices(options.limit, &options.control)).transpose()?,
            facets,
            equations: polytope.equations(),
        })
    }

    fn heading_fields(&self) -> Vec<(&'static str, Cell)> {
        let Self { name, about, format, .. } = self;
        vec![("name", name.as_ref().into()), ("description", about.as_ref().into()), ("format", format.name().into())]
    }

    /// The row (b, a) as a·x ≥ −b, turned round if that spares a leading minus sign.
    fn relation(&self, row: &[Int], equation: bool) -> Cell {
        let turned = row[1..].iter().find(|a| !a.is_zero()).is_some_and(Int::is_negative);
        let signed = |a: &Int| whole(if turned { -a } else { a.clone() });
        let terms =
            row[1..].iter().zip(&self.variables).map(|(a, name)| (signed(a).into(), Notation::Unicode.variable(name)));
        let sign = if equation { "=" } else { ["≥", "≤"][usize::from(turned)] };
        let unicode = Notation::Unicode;
        Cell::Prose(format!("${} {sign} {}$", unicode.sum(terms), unicode.rational(&-signed(&row[0]))))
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
        let start = self.heading_fields().into_iter().chain([("variables", Cell::list(self.variables))]);
        let vertices = self.vertices.map(|vertices| Cell::Lines(Lazy::over(vertices, |_, vertex| Cell::tuple(vertex))));
        let [facets, equations] = [self.facets, self.equations].map(|rows| Cell::lines(rows.rows().map(Cell::tuple)));
        let lists = [("vertices", vertices.into()), ("facets", facets), ("equations", equations)];
        Cell::record(start.chain(self.properties).chain(lists))
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if let Some(name) = &self.name {
            page.heading(&name.into())?;
        }
        page.lines(self.about.as_ref().map(Cell::from))?;
        let labels: Vec<String> = self.properties.iter().map(|(key, _)| key.replace('_', " ")).collect();
        let properties = labels.iter().zip(&self.properties).map(|(label, (_, value))| (label.as_str(), value.clone()));
        page.facts([("read as", self.format.label().into())].into_iter().chain(properties))?;
        write_list(page, "vertices", self.vertices.as_deref().unwrap_or_default().iter().map(Cell::tuple))?;
        write_list(page, "facets", self.facets.rows().map(|row| self.relation(row, false)))?;
        write_list(page, "equations", self.equations.rows().map(|row| self.relation(row, true)))
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<&str>, Vec<Cell>) = self.heading_fields().into_iter().chain(self.properties).unzip();
        Table::new(keys, [values])
    }

    fn sage(&self) -> Option<String> {
        let arguments = match &self.vertices {
            Some(_) => "vertices=answer[\"vertices\"]",
            None => "ieqs=answer[\"facets\"], eqns=answer[\"equations\"]",
        };
        Some(format!("P = Polyhedron({arguments}, ambient_dim=answer[\"ambient_dimension\"], base_ring=QQ)"))
    }
}
