//! Each vertex's workings at one z and t: its cones, their points, Barnes polynomials and moments, and its
//! contribution to the quasi-coefficients.

use std::io;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::lists::barnes_polynomials;
use super::values::write_value;
use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::api::Contributions;
use crate::exact::polynomial::evaluate_complex;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::workings::{ConeTerms, Parallelepiped, VertexWorkings, barnes};

/// A page lists this many points of a parallelepiped. The data has them all, up to the limit.
const SHOWN_POINTS: usize = 12;
/// Their lines have so many characters, which with the label makes about 80.
const POINTS_WIDTH: usize = 60;

fn cone_data(cone: &Arc<Parallelepiped>, terms: &ConeTerms, time: &Rational, listed: Option<usize>) -> Cell {
    let (own, time, orbits) = (Arc::clone(cone), time.clone(), cone.orbits());
    let point = move |number: usize| Cell::tuple(own.flow(&time).point(&number.into()).point);
    Cell::record([
        ("edges", Cell::rows(cone.edges())),
        ("open", Cell::list(cone.open())),
        ("index", cone.index().into()),
        ("a", Cell::tuple(&terms.a)),
        ("points", listed.map(|count| Cell::Lines(Lazy::new(count, point))).into()),
        ("barnes", Cell::Lines(barnes_polynomials(terms.barnes_numbers.clone()))),
        ("moments", Cell::list(&terms.moments)),
        ("contribution", Cell::list(&terms.contribution)),
        ("orbits", orbits.count.into()),
        ("orbit_time", orbits.time.into()),
        ("reduces", terms.reduces.into()),
    ])
}

impl Report for Contributions {
    fn data(self) -> Cell {
        let (time, mut room) = (self.sum.flow_time(&self.t), self.limit);
        let mut listed = |(cone, _): &(Arc<Parallelepiped>, ConeTerms)| {
            let count = cone.flow(&time).len().to_usize().filter(|&count| count <= room);
            count.inspect(|count| room -= count)
        };
        let counts: Vec<Vec<Option<usize>>> =
            self.vertices.iter().map(|vertex| vertex.cones.iter().map(&mut listed).collect()).collect();
        let coefficients = self.coefficients().map(Cell::list);
        let entry = move |number: usize, vertex: &VertexWorkings| {
            let cones = vertex.cones.iter().zip(&counts[number]);
            let part = vertex
                .part
                .iter()
                .flat_map(|part| [("part", (part.number + 1).into()), ("multiple", (&part.multiple).into())]);
            Cell::record(part.chain([
                ("vertex", Cell::tuple(&vertex.point)),
                ("contribution", Cell::list(&vertex.contribution)),
                ("cones", Cell::lines(cones.map(|((cone, terms), &listed)| cone_data(cone, terms, &time, listed)))),
            ]))
        };
        Cell::record([
            ("z", Cell::tuple(self.z)),
            ("t", self.t.into()),
            ("moment", self.sum.order.into()),
            ("interior", self.sum.interior.into()),
            ("coefficients", coefficients.into()),
            ("vertices", Cell::Lines(Lazy::over(self.vertices, entry))),
        ])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let unicode = Notation::Unicode;
        let (z, t) = (unicode.vector(&self.z), unicode.rational(&self.t));
        page.prose([self.question().definition(), format!("These are its workings at $z = {z}$ and $t = {t}$.")])?;
        for vertex in &self.vertices {
            let (point, height) = (unicode.point(&vertex.point), unicode.number(&vertex.height));
            let part = vertex.part.as_ref().map(|part| {
                format!(
                    " of part {}, counted ${}$ times",
                    part.number + 1,
                    unicode.rational(&whole(part.multiple.clone()))
                )
            });
            let part = part.unwrap_or_default();
            page.heading(&Cell::Prose(format!("Vertex $v = {point}${part}, with $⟨v, z⟩ = {height}$")))?;
            for (number, (cone, terms)) in vertex.cones.iter().enumerate() {
                let count = vertex.cones.len();
                page.prose((count > 1).then(|| format!("Cone {} of {count}", number + 1)))?;
                self.write_cone(page, cone, terms)?;
                page.table(&self.terms_table(vertex, terms))?;
            }
        }
        self.write_contributions(page)?;
        if self.smooth && self.complete { self.write_smooth(page) } else { Ok(()) }
    }

    fn table(self) -> Table {
        let numbered = ["μ", "c"].into_iter().flat_map(|symbol| indexed_labels(symbol, self.coefficient_count(), ""));
        let labels = header(&["vertex", "edges", "index", "a", "orbits", "orbit_time", "reduces"], numbered);
        let cones = self.vertices.iter().flat_map(|vertex| vertex.cones.iter().map(move |cone| (vertex, cone)));
        let line = |(vertex, (cone, terms)): (&VertexWorkings, &(Arc<Parallelepiped>, ConeTerms))| {
            let orbits = cone.orbits();
            let shape =
                [Cell::tuple(&vertex.point), Cell::rows(cone.edges()), cone.index().into(), Cell::tuple(&terms.a)];
            let flow = [orbits.count.into(), orbits.time.into(), terms.reduces.into()];
            // A part of a region may have fewer dimensions, and so fewer moments.
            let moments = (0..terms.contribution.len()).map(|k| terms.moments.get(k).into());
            row(shape.into_iter().chain(flow).chain(moments), &terms.contribution)
        };
        Table::new(labels, cones.map(line))
    }
}

impl Parallelepiped {
    /// The points that flow, such as `(1, 0) + ℤ(1, 1) + ℤ(0, 3)`.
    pub(crate) fn lattice_text(&self, notation: Notation) -> String {
        let (offset, basis) = self.lattice();
        let vectors =
            basis.rows().map(|row| format!("ℤ{}", notation.point(&row.iter().cloned().map(whole).collect::<Vec<_>>())));
        let terms: Vec<String> = offset.map(|offset| notation.point(&offset)).into_iter().chain(vectors).collect();
        if terms.is_empty() { "0".into() } else { terms.join(" + ") }
    }
}

/// The parts of the page.
impl Contributions {
    /// The time of the flow, as a symbol.
    fn time(&self) -> &'static str {
        if self.sum.interior { "−t" } else { "t" }
    }

    fn write_cone(&self, page: &mut Page, cone: &Parallelepiped, terms: &ConeTerms) -> io::Result<()> {
        let (flow, orbits, time) = (cone.flow(&self.sum.flow_time(&self.t)), cone.orbits(), self.time());
        let open: Vec<Cell> =
            cone.edges().rows().zip(cone.open()).filter(|(_, open)| *open).map(|(edge, _)| Cell::tuple(edge)).collect();
        let closing = orbits.time.map_or("at rest".into(), |time| format!("closing at $t = {time}$"));
        let vanish = if terms.reduces { "yes: every" } else { "no: not every" };
        let reduces = format!("{vanish} $Bₖ({time}⟨v, z⟩, a)$ with $0 < k < {}$ is 0", cone.dimension());
        let mut points: Vec<Cell> = flow.points().take(SHOWN_POINTS).map(|point| Cell::tuple(point.point)).collect();
        let rest = flow.len() - Int::from(points.len());
        points.extend(rest.is_positive().then(|| Cell::Prose(format!("and {rest} more"))));
        points.extend(points.is_empty().then(|| "none: the affine hull misses the lattice".into()));
        let facts = [
            (
                "$Λ$",
                self.has_congruences.then(|| Cell::Prose(format!("${}$", cone.lattice_text(Notation::Unicode)))).into(),
            ),
            ("edges", Cell::rows(cone.edges())),
            ("open opposite", (!open.is_empty()).then_some(Cell::List(open)).into()),
            ("$a$", Cell::tuple(&terms.a)),
            ("index", cone.index().into()),
            ("closed orbits", Cell::Prose(format!("{}, {closing}", orbits.count))),
            ("reduces", (cone.dimension() > 1).then_some(Cell::Prose(reduces)).into()),
        ];
        let lattice = if self.has_congruences { "Λ" } else { "ℤᵈ" };
        let label = &*format!("${lattice} {} tv$ in $Π$", if self.sum.interior { "+" } else { "−" });
        let widest = points.iter().map(|point| point.show(Notation::Unicode).chars().count()).max().unwrap_or(0);
        let lines = points.chunks((POINTS_WIDTH / (widest + 2)).max(1)).map(|line| Cell::List(line.to_vec()));
        page.facts(facts.into_iter().chain(std::iter::once(label).chain(std::iter::repeat("")).zip(lines)))
    }

    fn terms_table(&self, vertex: &VertexWorkings, terms: &ConeTerms) -> Table {
        let (x, time) = (&vertex.height * self.sum.flow_time(&self.t), self.time());
        let line = |(k, moment): (usize, &Gaussian)| {
            let polynomial = barnes::polynomial(&terms.barnes_numbers, k);
            let value = evaluate_complex(&polynomial, &x);
            vec![
                k.into(),
                Cell::Polynomial(polynomial, "x"),
                value.into(),
                moment.into(),
                (&terms.contribution[k]).into(),
            ]
        };
        let labels =
            ["$k$", "$Bₖ(x, a)$", &format!("$Bₖ({time}⟨v, z⟩, a)$"), &format!("$μₖ({time})$"), "share of $cₖ(t)$"];
        Table::new(labels, terms.moments.iter().enumerate().map(line))
    }

    fn write_contributions(&self, page: &mut Page) -> io::Result<()> {
        let coefficients = self.coefficients();
        if !self.vertices.is_empty() {
            page.heading(&"Contributions".into())?;
            let shares = self.vertices.iter().map(|vertex| row([Cell::tuple(&vertex.point)], &vertex.contribution));
            let total = coefficients.as_ref().map(|coefficients| row(["sum".into()], coefficients));
            let labels = header(&["vertex"], indexed_labels("c", self.coefficient_count(), "(t)"));
            page.table(&Table::new(labels, shares.chain(total)))?;
        }
        coefficients.map_or(Ok(()), |coefficients| write_value(page, &self.question(), &self.t, &coefficients))
    }

    /// With μ₀ = 1 and every other moment 0, one Barnes polynomial is left at each vertex.
    fn write_smooth(&self, page: &mut Page) -> io::Result<()> {
        let (top, interior) = (self.coefficient_count() - 1, self.sum.interior);
        let factor = self.sum.factor(top);
        let term = format!("{}({}⟨v, z⟩, a)", Notation::Unicode.indexed("B", top), self.time());
        page.heading(&"The shorter formula".into())?;
        page.prose(["$P$ is smooth, so at integer $t$ each parallelepiped holds only the origin:"])?;
        let notation = page.notation();
        page.formula(
            &self.question().at("t"),
            &format!("{} {}", notation.rational(&factor), notation.math(&format!("Σ {term}"))),
        )?;
        let line = |vertex: &VertexWorkings| {
            let slope = if interior { -&vertex.height } else { vertex.height.clone() };
            let in_x = barnes::polynomial(&vertex.cones[0].1.barnes_numbers, top);
            let in_t = in_x.into_iter().zip(0..).map(|(c, r)| c * slope.powu(r)).collect();
            vec![Cell::tuple(&vertex.point), Cell::Polynomial(in_t, "t")]
        };
        page.table(&Table::new(["vertex".into(), format!("${term}$")], self.vertices.iter().map(line)))
    }
}
