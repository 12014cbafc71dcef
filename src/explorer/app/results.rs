//! The slots, and the model that they build on.
//!
//! While the text has an error, the rest goes on with the last good polytope, and [`Results::is_up_to_date`] has every
//! pane labelled.

use super::choices::Choices;
use super::model::LoadedPolytope;
use crate::api::Document;
use crate::error::Error;
use crate::exact::{Gaussian, Int};
use crate::explorer::advice::lacking;
use crate::explorer::draft::EditedText;
use crate::explorer::keys::View;
use crate::explorer::queries::cases::CasesOf;
use crate::explorer::queries::chambers::MapOf;
use crate::explorer::queries::checks::ChecksOf;
use crate::explorer::queries::dilate::DilateOf;
use crate::explorer::queries::export::Export;
use crate::explorer::queries::family::FamilyOf;
use crate::explorer::queries::flow::FlowOf;
use crate::explorer::queries::formula::{FormulaOf, MotionOf, SymbolsOf};
use crate::explorer::queries::geometry::{HullFacts, HullOf, PolytopeOf};
use crate::explorer::queries::ledger::{LedgerOf, ShareOf};
use crate::explorer::queries::measures::MeasuresOf;
use crate::explorer::queries::periods::{MomentPeriodsOf, PeriodsOf};
use crate::explorer::queries::plot::GraphOf;
use crate::explorer::queries::ranks::PointListOf;
use crate::explorer::queries::residues::{ConstituentTable, ContributionTable, MomentTable};
use crate::explorer::queries::selection::{ConeOf, DirectionOf, VertexOf};
use crate::explorer::queries::series::SeriesOf;
use crate::explorer::queries::skeleton::SkeletonOf;
use crate::explorer::queries::sortable::{SortableTable, SortedRowsOf};
use crate::explorer::queries::totals::{DifferenceOf, SumFactsOf, SumOf, ValueOf};
use crate::explorer::queries::vertices::VerticesOf;
use crate::explorer::queries::workings::{BarnesTermsOf, ConePointsOf};
use crate::explorer::worker::{Activity, ById, Settings, Slot};

macro_rules! slots {
    ($($name:ident: $query:ty,)*) => {
        pub(in crate::explorer) struct Results {
            pub settings: Settings,
            pub model: Option<LoadedPolytope>,
            /// The document in which the present description first stood.
            pub described: Option<ById<Document>>,
            /// Whether the last text that could be read has parameters, with values or without.
            pub is_family: bool,
            $(pub $name: Slot<$query>,)*
        }

        impl Results {
            pub fn new(settings: Settings) -> Self {
                Self { settings, model: None, described: None, is_family: false, $($name: Slot::default(),)* }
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
    reading: EditedText,
    outline: PolytopeOf,
    hull: HullOf,
    direction: DirectionOf,
    corner: VertexOf,
    cone: ConeOf,
    points: ConePointsOf,
    terms: BarnesTermsOf,
    share: ShareOf,
    ledger: LedgerOf,
    sum: SumOf,
    value: ValueOf,
    summary: SumFactsOf,
    pinned: SumOf,
    difference: DifferenceOf,
    chart: GraphOf,
    moments: MomentTable,
    contributions: ContributionTable,
    constituents: ConstituentTable,
    skeleton: SkeletonOf,
    pinned_skeleton: SkeletonOf,
    dilate: DilateOf,
    flow: FlowOf,
    checks: ChecksOf,
    periods: PeriodsOf,
    moment_periods: MomentPeriodsOf,
    family: FamilyOf,
    vertices: VerticesOf,
    listing: SortedRowsOf,
    series: SeriesOf,
    measures: MeasuresOf,
    point_list: PointListOf,
    formula: FormulaOf,
    formula_text: CasesOf,
    symbols: SymbolsOf,
    family_formula: FormulaOf,
    cases: CasesOf,
    map: MapOf,
    vertex_formula: FormulaOf,
    motion: MotionOf,
    export: ById<Export>,
}

impl Results {
    /// Whether the model is that of the text in the editor.
    pub fn is_up_to_date(&self) -> bool {
        self.reading.current().is_some() && self.outline.current().is_some()
    }

    /// The model, unless the text has moved on from it.
    pub fn current_model(&self) -> Option<&LoadedPolytope> {
        self.model.as_ref().filter(|_| self.is_up_to_date())
    }

    pub fn is_empty(&self) -> bool {
        self.model.as_ref().is_some_and(|model| model.outline.polytope.is_empty())
    }

    pub fn is_deferred(&self) -> bool {
        self.model.as_ref().is_some_and(|model| model.is_deferred)
    }

    /// It is 0 until the hull is known.
    pub fn vertex_count(&self) -> usize {
        self.model.as_ref().map_or(0, LoadedPolytope::vertex_count)
    }

    pub fn denominator(&self) -> Option<&Int> {
        self.model.as_ref()?.denominator()
    }

    pub fn shape(&self) -> Option<&ById<HullFacts>> {
        self.model.as_ref()?.shape.as_ref()
    }

    pub fn input_error(&self) -> Option<&Error> {
        self.reading.error().or(self.outline.error().filter(|_| self.reading.current().is_some()))
    }

    /// The parameter for whose value the text waits.
    pub fn lacking(&self) -> Option<&str> {
        self.reading.error().and_then(lacking)
    }

    /// The z that a moment is summed with: the user's, generic or not, if it has the right length.
    pub fn z_of_moment<'a>(&'a self, choices: &'a Choices) -> Option<&'a [Gaussian]> {
        let fits = |z: &&[Gaussian]| self.model.as_ref().is_some_and(|model| model.document.check_z(z).is_ok());
        choices.z.as_deref().filter(fits).or_else(|| Some(self.direction.current()?.generic.entries()))
    }

    /// Whether the vertex panes show the count, although the totals are of another sum.
    pub fn counts_at_vertices(&self, choices: &Choices) -> bool {
        let differs =
            self.direction.current().is_some_and(|own| Some(own.generic.entries()) != self.z_of_moment(choices));
        choices.weight.is_some() || (choices.order > 0 && differs)
    }

    /// The current table of a view, as far as it is filled in.
    pub fn sortable(&self, view: View) -> Option<ById<SortableTable>> {
        match view {
            View::Periods => self.periods.answer(),
            View::Family => self.family.answer(),
            View::Vertices => self.vertices.answer(),
            _ => None,
        }
    }

    pub fn is_filling(&self) -> bool {
        self.periods.is_running() || self.family.is_running() || self.vertices.is_running()
    }

    /// Brings the model up to the text, and gives any warning for the user.
    pub fn read(&mut self, draft: EditedText, choices: &mut Choices) -> Option<String> {
        let reading = self.reading.ask(Some(draft), &self.settings);
        let has_parameters = reading.as_ref().map(|reading| !reading.document.parameters().is_empty());
        self.is_family = has_parameters.unwrap_or(self.is_family || self.lacking().is_some());
        // While a text is being read, the polytope in progress may yet turn out to be the right one.
        let outline = if reading.is_none() && self.reading.is_running() {
            self.outline.collect();
            None
        } else {
            self.outline.ask(reading.as_ref().map(|reading| PolytopeOf(reading.document.clone())), &self.settings)
        };
        let old = reading.zip(outline).map(|(reading, outline)| {
            let (document, defaults) = (reading.document.clone(), reading.defaults.clone());
            self.model.replace(LoadedPolytope { document, defaults, outline, shape: None, is_deferred: false })
        });
        let model = self.model.as_mut()?;
        let is_inside = choices.interior && model.outline.polytope.is_region();
        model.is_deferred = model.outline.is_large && !choices.wants_vertices;
        let known = model.outline.shape.clone().filter(|_| !is_inside && !model.is_deferred);
        let is_wanted = known.is_none() && !model.is_deferred && !self.outline.is_running();
        let hull =
            self.hull.ask(is_wanted.then(|| HullOf { outline: model.outline.clone(), is_inside }), &self.settings);
        model.shape = known.or(hull);
        if model.shape.is_some() {
            choices.vertex = choices.vertex.min(model.vertex_count().saturating_sub(1));
        }
        if self.described.as_ref().is_none_or(|described| described.description() != model.document.description()) {
            self.described = Some(model.document.clone());
        }
        choices.follow(old?.as_ref(), model)
    }
}
