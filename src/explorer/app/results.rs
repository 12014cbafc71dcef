//! Which query each slot is asked. A slot is asked only when all that it builds on is current.
//!
//! The one exception is the model: while the text has an error, the rest goes on with the last good
//! polytope, and [`Results::is_up_to_date`] has every pane labelled.

use num_traits::ToPrimitive;

use super::{Choices, Pane, PlotMode, Sight, View};
use crate::api::{Document, Question};
use crate::error::Error;
use crate::exact::Int;
use crate::explorer::queries::Rows;
use crate::explorer::queries::checks::ChecksOf;
use crate::explorer::queries::dilate::{DilateOf, SkeletonOf, coordinates};
use crate::explorer::queries::flow::FlowOf;
use crate::explorer::queries::geometry::{
    ChosenZ, Cone, ConeOf, DirectionOf, HullOf, Outline, PolytopeOf, Shape, VertexOf,
};
use crate::explorer::queries::plot::{ChartOf, Subject};
use crate::explorer::queries::residues::{BLOCK, Block, ConstituentTable, ContributionTable, MomentTable};
use crate::explorer::queries::totals::{Source, SumOf, SummaryOf, Summation, ValueOf, WeightSource};
use crate::explorer::queries::workings::{LedgerOf, PointsOf, ShareOf, TermsOf};
use crate::explorer::recovery::Draft;
use crate::explorer::worker::{Activity, Crew, Shared, Slot};

/// A text that was read, with its polytope.
#[derive(Clone)]
pub(in crate::explorer) struct Model {
    pub document: Shared<Document>,
    pub outline: Shared<Outline>,
    /// `None` until the hull is known.
    pub shape: Option<Shared<Shape>>,
}

impl Model {
    pub fn vertex_count(&self) -> usize {
        self.shape.as_ref().map_or(0, |shape| shape.vertex_count.to_usize().unwrap_or(usize::MAX))
    }

    pub fn denominator(&self) -> Option<&Int> {
        self.shape.as_ref().map(|shape| &shape.denominator).or(self.outline.denominator.as_ref())
    }
}

macro_rules! slots {
    ($($name:ident: $query:ty,)*) => {
        pub(in crate::explorer) struct Results {
            pub crew: Crew,
            pub model: Option<Model>,
            $(pub $name: Slot<$query>,)*
        }

        impl Results {
            pub fn new(crew: Crew) -> Self {
                Self { crew, model: None, $($name: Slot::default(),)* }
            }

            /// The job that has run longest, of those that can tell how far they are.
            pub fn activity(&self) -> Option<Activity> {
                [$(self.$name.activity()),*].into_iter().flatten().max_by_key(Activity::rank)
            }

            pub fn is_busy(&self) -> bool {
                $(self.$name.is_running())||*
            }
        }
    };
}

slots! {
    reading: Draft,
    outline: PolytopeOf,
    hull: HullOf,
    direction: DirectionOf,
    corner: VertexOf,
    cone: ConeOf,
    points: PointsOf,
    terms: TermsOf,
    share: ShareOf,
    ledger: LedgerOf,
    sum: SumOf,
    value: ValueOf,
    summary: SummaryOf,
    chart: ChartOf,
    moments: MomentTable,
    contributions: ContributionTable,
    constituents: ConstituentTable,
    skeleton: SkeletonOf,
    dilate: DilateOf,
    flow: FlowOf,
    checks: ChecksOf,
}

/// The current answers that the views build on.
struct Basis {
    model: Model,
    shape: Shared<Shape>,
    chosen_z: Option<Shared<ChosenZ>>,
    cone: Option<Shared<Cone>>,
    /// Present once the value at t is known, so that nothing competes with it for the cores.
    sum: Option<Shared<Summation>>,
}

impl Basis {
    fn generic(&self) -> Option<Shared<ChosenZ>> {
        self.chosen_z.clone().filter(|chosen_z| chosen_z.objection.is_none())
    }

    fn with_z(&self) -> Option<Shared<ChosenZ>> {
        self.chosen_z.clone().filter(|chosen_z| chosen_z.z.is_some())
    }
}

impl Results {
    /// Whether the model is that of the text in the editor.
    pub fn is_up_to_date(&self) -> bool {
        self.reading.current().is_some() && self.outline.current().is_some()
    }

    pub fn shape(&self) -> Option<&Shared<Shape>> {
        self.model.as_ref()?.shape.as_ref()
    }

    pub fn input_error(&self) -> Option<&Error> {
        self.reading.error().or(self.outline.error().filter(|_| self.reading.current().is_some()))
    }

    /// Brings the model up to the text, and gives any warning for the user.
    pub fn read(&mut self, draft: Draft, choices: &mut Choices) -> Option<&'static str> {
        let document = self.reading.ask(Some(draft), &self.crew);
        // While a text is being read, the polytope in progress may yet turn out to be the right one.
        let outline = if document.is_none() && self.reading.is_running() {
            self.outline.collect();
            None
        } else {
            self.outline.ask(document.clone().map(PolytopeOf), &self.crew)
        };
        let old = document.zip(outline).map(|(document, outline)| {
            self.model.replace(Model { document, outline, shape: None }).map(|old| old.document)
        });
        let model = self.model.as_mut()?;
        let is_wanted = model.outline.shape.is_none() && !self.outline.is_running();
        let hull = self.hull.ask(is_wanted.then(|| HullOf(model.outline.clone())), &self.crew);
        model.shape = model.outline.shape.clone().or(hull);
        if model.shape.is_some() {
            choices.vertex = choices.vertex.min(model.vertex_count().saturating_sub(1));
        }
        choices.follow(old?.as_deref(), &model.document)
    }

    pub fn ask(&mut self, choices: &Choices, view: View, sight: &Sight) {
        // A polytope on its way supersedes all work on the old one.
        let model = self.model.clone().filter(|_| !self.outline.is_running());
        let basis = self.ask_basis(model, choices);
        let within = |own: View| basis.as_ref().filter(|_| view == own);
        self.ask_explore(within(View::Explore), choices, sight);
        self.ask_residues(within(View::Residues), choices, sight);
        self.ask_picture(within(View::Picture), choices);
        let checks = within(View::Checks).map(|basis| {
            // The checks choose the z that is on offer when the user's will not do.
            let is_usable = basis.generic().is_some();
            ChecksOf { shape: basis.shape.clone(), z: choices.z.clone().filter(|_| is_usable), t: choices.t() }
        });
        self.checks.ask(checks.filter(|_| !self.direction.is_running()), &self.crew);
    }

    fn ask_basis(&mut self, model: Option<Model>, choices: &Choices) -> Option<Basis> {
        let (crew, shape) = (&self.crew, || model.as_ref().and_then(|model| model.shape.clone()));
        let chosen_z = self.direction.ask(shape().map(|shape| DirectionOf { shape, z: choices.z.clone() }), crew);
        let corner = self.corner.ask(shape().map(|shape| VertexOf { shape, number: choices.vertex }), crew);
        let cone = corner.map(|corner| {
            let number = choices.cone.rem_euclid(corner.vertex.cone_count().max(1) as i64) as usize;
            ConeOf { corner, number }
        });
        let cone = self.cone.ask(cone, crew);

        let source = model.as_ref().and_then(|model| match (&choices.weight, choices.order) {
            (Some(WeightSource::Typed(text)), _) => {
                Some(Source::Typed(text.clone(), model.document.variables().to_vec()))
            }
            (Some(WeightSource::InFile(question)), _) => Some(Source::Known(question.clone())),
            (None, order) if order == 0 || model.outline.polytope.is_empty() => Some(Source::Known(Question::count())),
            (None, order) => Some(Source::Known(Question::moment(
                order,
                choices.z.clone().or_else(|| chosen_z.as_ref()?.z.clone())?,
            ))),
        });
        let sum = model.as_ref().zip(source).map(|(model, source)| SumOf {
            outline: model.outline.clone(),
            source,
            interior: choices.interior,
        });
        let sum = self.sum.ask(sum, crew);
        let denominator = model.as_ref().and_then(Model::denominator).cloned();
        self.value.ask(sum.clone().map(|sum| ValueOf { sum, t: choices.t(), denominator }), crew);
        // Another t is no reason to stop the work that does not depend on it.
        let sum = sum.filter(|sum| {
            self.value.shown().is_some_and(|value| value.query.sum == *sum && value.answer.constituent.is_some())
        });
        self.summary.ask(sum.clone().map(SummaryOf), crew);
        Some(Basis { shape: shape()?, model: model?, chosen_z, cone, sum })
    }

    fn ask_explore(&mut self, basis: Option<&Basis>, choices: &Choices, sight: &Sight) {
        let (crew, t, sum) = (&self.crew, choices.t(), choices.sum());
        let points = basis.and_then(|basis| {
            let (cone, chosen_z, scroll) = (basis.cone.clone()?, basis.chosen_z.clone()?, sight.scroll(Pane::Vertex));
            let rows = Rows::around(&scroll.row.min(cone.parallelepiped.index() - 1), scroll.height);
            Some(PointsOf { cone, chosen_z, t: t.clone(), interior: sum.interior, rows })
        });
        self.points.ask(points, crew);
        let workings = basis.and_then(|basis| basis.cone.clone().zip(basis.generic()));
        self.terms.ask(workings.clone().map(|(cone, chosen_z)| TermsOf { cone, chosen_z, t: t.clone(), sum }), crew);
        let ledger = basis.and_then(|basis| {
            // It is only worth having if it fits under the table and the selected vertex's own lines.
            let table = basis.shape.polytope.dimension()? + sum.order + 2;
            let fits = basis.model.vertex_count().saturating_add(table + 6) <= sight.scroll(Pane::Barnes).height;
            fits.then_some(LedgerOf { shape: basis.shape.clone(), chosen_z: basis.generic()?, t: t.clone(), sum })
        });
        self.ledger.ask(ledger, crew);
        let several = workings.filter(|(cone, _)| cone.corner.vertex.cone_count() > 1);
        self.share.ask(several.map(|(cone, chosen_z)| ShareOf { corner: cone.corner.clone(), chosen_z, t, sum }), crew);

        let chart = basis.filter(|_| sight.plot_columns > 0).and_then(|basis| {
            let shape = &basis.shape;
            let subject = match choices.plot {
                PlotMode::Coefficients => Subject::Coefficients(basis.sum.clone()?),
                PlotMode::Coefficient(r) => Subject::Coefficient(basis.sum.clone()?, r),
                PlotMode::Total => Subject::Total(basis.sum.clone()?),
                PlotMode::Share => Subject::Share(self.corner.answer()?, basis.generic()?, sum),
                PlotMode::Moments => Subject::Moments(basis.cone.clone()?, basis.with_z()?, sum),
            };
            let (from, to) = choices.window(&shape.span);
            Some(ChartOf { shape: shape.clone(), subject, from, to, columns: sight.plot_columns })
        });
        self.chart.ask(chart, crew);
    }

    fn ask_residues(&mut self, basis: Option<&Basis>, choices: &Choices, sight: &Sight) {
        let rows = |basis: &Basis, pane| {
            let (denominator, height) = (&basis.shape.denominator, sight.scroll(pane).height);
            // A short table is computed whole, whatever the size of its pane.
            if *denominator <= Int::from(16) {
                Rows::around(&Int::ZERO, 0)
            } else {
                Rows::around(&choices.residue(denominator), height)
            }
        };
        let block = |basis: &Basis, chosen_z, pane| {
            let first = choices.vertex - choices.vertex % BLOCK;
            let vertices = first..first.saturating_add(BLOCK).min(basis.model.vertex_count());
            Block { shape: basis.shape.clone(), chosen_z, sum: choices.sum(), rows: rows(basis, pane), vertices }
        };
        let moments = basis.and_then(|basis| {
            let chosen = if choices.cone == 0 { None } else { Some((choices.vertex, basis.cone.as_ref()?.number)) };
            Some(MomentTable { block: block(basis, basis.with_z()?, Pane::Moments), chosen })
        });
        self.moments.ask(moments, &self.crew);
        let contributions = basis.and_then(|basis| Some(block(basis, basis.generic()?, Pane::Contributions)));
        self.contributions.ask(contributions.map(ContributionTable), &self.crew);
        let constituents = basis.and_then(|basis| {
            Some(ConstituentTable {
                shape: basis.shape.clone(),
                sum: basis.sum.clone()?,
                rows: rows(basis, Pane::Constituents),
            })
        });
        self.constituents.ask(constituents, &self.crew);
    }

    fn ask_picture(&mut self, basis: Option<&Basis>, choices: &Choices) {
        let (crew, t, interior) = (&self.crew, choices.t(), choices.interior);
        let skeleton = self.skeleton.ask(basis.map(|basis| SkeletonOf(basis.shape.clone())), crew);
        let dilate = basis.zip(skeleton).and_then(|(basis, skeleton)| {
            let variables = basis.model.document.variables();
            let coordinates = coordinates(variables.len(), choices.pair);
            let names = coordinates.iter().map(|&j| variables[j].clone()).collect();
            Some(DilateOf { skeleton, cone: basis.cone.clone()?, t: t.clone(), interior, coordinates, names })
        });
        self.dilate.ask(dilate, crew);
        let cone = basis.and_then(|basis| basis.cone.clone());
        self.flow.ask(cone.map(|cone| FlowOf { cone, t, interior, pair: choices.pair }), crew);
    }
}
