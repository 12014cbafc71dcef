//! The discrete moments of every cone's parallelepiped, in each residue class of integer t.

use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::ehrhart::Options;
use crate::error::{Advice, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Matrix, Rational};
use crate::limits;
use crate::workings::Vertex;

pub(crate) struct Moments {
    z: Vec<Gaussian>,
    order: usize,
    cones: Vec<ConeMoments>,
}

struct ConeMoments {
    vertex: Vec<Rational>,
    edges: Matrix,
    index: Int,
    period: Int,
    /// Each residue, with μ₀, …, μ_order.
    residues: Lazy<(Int, Vec<Gaussian>)>,
}

impl Moments {
    /// The moments in the classes of the given integers or, if there are none, in every class.
    pub fn new(
        vertices: &[Vertex],
        z: Vec<Gaussian>,
        order: usize,
        residues: &[Int],
        options: &Options,
    ) -> Result<Self> {
        let classes =
            |vertex: &Vertex| if residues.is_empty() { vertex.period().clone() } else { residues.len().into() };
        let rows: Int = vertices.iter().map(|vertex| classes(vertex) * Int::from(vertex.cone_count())).sum();
        let rows = limits::listed(
            &rows,
            ("rows of moments", limits::COEFFICIENT_BYTES * (order + 1)),
            options.limit,
            Some(Advice::SingleClasses),
        )?;
        options.control.begin("moments");
        let mut cones = Vec::new();
        for vertex in vertices {
            let every = (0..rows).map(Int::from).take_while(|residue| residue < vertex.period());
            let residues: Vec<Int> = if residues.is_empty() { every.collect() } else { residues.to_vec() };
            let times: Vec<Rational> = residues.iter().cloned().map(whole).collect();
            for cone in vertex.cones() {
                let moments = cone.moments(&z, &times, order, &options.control)?;
                cones.push(ConeMoments {
                    vertex: vertex.point().to_vec(),
                    edges: cone.edges().clone(),
                    index: cone.index().clone(),
                    period: vertex.period().clone(),
                    residues: Lazy::over(residues.iter().cloned().zip(moments).collect(), |_, entry| entry.clone()),
                });
            }
        }
        Ok(Self { z, order, cones })
    }
}

impl Report for Moments {
    fn data(self) -> Cell {
        let residue = |(residue, moments): (Int, Vec<Gaussian>)| {
            Cell::record([("residue", residue.into()), ("moments", Cell::list(moments))])
        };
        let cone = move |_, cone: &ConeMoments| {
            Cell::record([
                ("vertex", Cell::tuple(&cone.vertex)),
                ("edges", Cell::rows(&cone.edges)),
                ("index", (&cone.index).into()),
                ("period", (&cone.period).into()),
                ("residues", Cell::Lines(cone.residues.map(residue))),
            ])
        };
        Cell::record([("z", Cell::tuple(self.z)), ("cones", Cell::Lines(Lazy::over(self.cones, cone)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let unicode = Notation::Unicode;
        page.prose([
            "$μₖ(t) = Σ ⟨p, z⟩ᵏ$ over the points $p$ of $ℤᵈ − tv$ in a cone's parallelepiped,".into(),
            format!("with $z = {}$.", unicode.vector(&self.z)),
        ])?;
        for cones in self.cones.chunk_by(|a, b| a.vertex == b.vertex) {
            page.heading(&Cell::Prose(format!("Vertex ${}$", unicode.point(&cones[0].vertex))))?;
            for cone in cones {
                page.facts([("edges", Cell::rows(&cone.edges)), ("index", (&cone.index).into())])?;
                let labels = header(&[&format!("$t$ mod {}", cone.period)], indexed_labels("μ", self.order + 1, ""));
                page.table(&Table::lazy(
                    labels,
                    cone.residues.map(|(residue, moments)| row([residue.into()], &moments)),
                ))?;
            }
        }
        Ok(())
    }

    fn table(self) -> Table {
        let labels = header(&["vertex", "edges", "period", "residue"], indexed_labels("μ", self.order + 1, ""));
        let places = |(number, cone): (usize, &ConeMoments)| (0..cone.residues.iter().len()).map(move |k| (number, k));
        let places: Vec<(usize, usize)> = self.cones.iter().enumerate().flat_map(places).collect();
        let line = move |_, &(number, k): &(usize, usize)| {
            let cone = &self.cones[number];
            let (residue, moments) = cone.residues.get(k);
            row([Cell::tuple(&cone.vertex), Cell::rows(&cone.edges), (&cone.period).into(), residue.into()], &moments)
        };
        Table::lazy(labels, Lazy::over(places, line))
    }
}
