//! The discrete moments of every cone's parallelepiped, in each residue class of integer t.

use std::io;
use std::sync::Arc;

use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::api::{ConeMoments, Moments};
use crate::exact::Rational;

impl Report for Moments {
    fn data(self) -> Cell {
        let cone = move |_, cone: &Arc<ConeMoments>| {
            let own = Arc::clone(cone);
            let residue = move |k: usize| {
                Cell::record([
                    ("residue", own.classes.residue(k).into()),
                    ("moments", Cell::list(own.classes.values.row(k))),
                ])
            };
            Cell::record([
                ("vertex", Cell::tuple(&cone.vertex)),
                ("edges", Cell::rows(&cone.edges)),
                ("index", (&cone.index).into()),
                ("period", (&cone.period).into()),
                (
                    "real_periods",
                    cone.real_periods().map(|periods| Cell::list(periods.iter().map(Option::as_ref))).into(),
                ),
                ("residues", Cell::Lines(Lazy::new(cone.classes.len(), residue))),
            ])
        };
        Cell::record([
            ("z", Cell::tuple(self.z)),
            ("cones", Cell::Lines(Lazy::over(self.cones.into_iter().map(Arc::new).collect(), cone))),
        ])
    }

    fn full_data(self) -> Cell {
        let notes = Cell::list(&self.notes);
        self.data().with("notes", notes)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let unicode = Notation::Unicode;
        page.prose([
            "$μₖ(t) = Σ ⟨p, z⟩ᵏ$ over the points $p$ of $ℤᵈ − tv$ in a cone's parallelepiped,".into(),
            format!("with $z = {}$.", unicode.vector(&self.z)),
        ])?;
        let mut vertex = None;
        for cone in self.cones {
            let real_periods = cone.real_periods().map(|periods| {
                let period = |(k, period): (usize, &Option<Rational>)| {
                    let period =
                        period.as_ref().map_or("constant".into(), |period| format!("${}$", unicode.rational(period)));
                    Cell::Prose(format!("${}$: {period}", unicode.indexed("μ", k)))
                };
                Cell::list(periods.iter().enumerate().map(period))
            });
            if vertex.as_ref() != Some(&cone.vertex) {
                page.heading(&Cell::Prose(format!("Vertex ${}$", unicode.point(vertex.insert(cone.vertex)))))?;
            }
            page.facts([
                ("edges", Cell::rows(&cone.edges)),
                ("index", (&cone.index).into()),
                ("least real periods", real_periods.into()),
            ])?;
            let labels = header(&[&format!("$t$ mod {}", cone.period)], indexed_labels("μ", self.order + 1, ""));
            let classes = cone.classes;
            let rows = Lazy::new(classes.len(), move |k| row([classes.residue(k).into()], &classes.values.row(k)));
            page.table(&Table::lazy(labels, rows))?;
        }
        Ok(())
    }

    fn table(self) -> Table {
        let labels = header(&["vertex", "edges", "period", "residue"], indexed_labels("μ", self.order + 1, ""));
        let places = |(number, cone): (usize, &ConeMoments)| (0..cone.classes.len()).map(move |k| (number, k));
        let places: Vec<(usize, usize)> = self.cones.iter().enumerate().flat_map(places).collect();
        let line = move |_, &(number, k): &(usize, usize)| {
            let cone = &self.cones[number];
            let (residue, moments) = (cone.classes.residue(k), &cone.classes.values.row(k));
            row([Cell::tuple(&cone.vertex), Cell::rows(&cone.edges), (&cone.period).into(), residue.into()], moments)
        };
        Table::lazy(labels, Lazy::over(places, line))
    }
}
