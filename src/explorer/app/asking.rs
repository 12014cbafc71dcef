//! Which query each slot is asked. A slot is asked only when all that it builds on is current.

use std::ops::Range;

use super::choices::{Choices, PlotMode};
use super::model::LoadedPolytope;
use super::results::Results;
use super::viewport::Viewport;
use super::views::Pane;
use crate::api::Question;
use crate::exact::Int;
use crate::explorer::keys::View;
use crate::explorer::queries::RowWindow;
use crate::explorer::queries::camera::coordinates;
use crate::explorer::queries::checks::ChecksOf;
use crate::explorer::queries::dilate::DilateOf;
use crate::explorer::queries::family::FamilyOf;
use crate::explorer::queries::flow::FlowOf;
use crate::explorer::queries::geometry::HullFacts;
use crate::explorer::queries::ledger::{LedgerOf, ShareOf};
use crate::explorer::queries::measures::MeasuresOf;
use crate::explorer::queries::periods::{MomentPeriodsOf, PeriodsOf};
use crate::explorer::queries::plot::{GraphOf, Subject};
use crate::explorer::queries::ranks::{PointListOf, Selection};
use crate::explorer::queries::residues::{BLOCK, Block, ConstituentTable, ContributionTable, MomentTable};
use crate::explorer::queries::selection::{ChosenCone, ChosenZ, ConeOf, DirectionOf, VertexOf};
use crate::explorer::queries::series::SeriesOf;
use crate::explorer::queries::skeleton::SkeletonOf;
use crate::explorer::queries::sortable::SortedRowsOf;
use crate::explorer::queries::totals::{
    DifferenceOf, SumFactsOf, SumOf, SummandSource, Summation, ValueOf, WeightSource,
};
use crate::explorer::queries::vertices::VerticesOf;
use crate::explorer::queries::workings::{BarnesTermsOf, ConePointsOf};
use crate::explorer::worker::ById;
use crate::workings::Sum;

/// A table of up to this many classes is computed whole, so that equal rows can be merged.
const WHOLE_TABLE: usize = 64;
/// Every vertex's contribution is listed beside the selected one's for so many vertices, in so many dimensions.
const LEDGER_VERTICES: usize = 64;
const LEDGER_DIMENSION: usize = 6;

/// The current answers that the vertex panes build on.
struct VertexInputs {
    model: LoadedPolytope,
    shape: ById<HullFacts>,
    chosen_z: ById<ChosenZ>,
    cone: Option<ById<ChosenCone>>,
    sum: Sum,
}

impl VertexInputs {
    /// The block of vertices that holds the selected one.
    fn vertices(&self, choices: &Choices) -> Range<usize> {
        let first = choices.vertex - choices.vertex % BLOCK;
        first..first.saturating_add(BLOCK).min(self.model.vertex_count())
    }

    /// The selected vertex and cone, unless that is its first. `None` until it is known.
    fn chosen(&self, choices: &Choices) -> Option<Option<(usize, usize)>> {
        if choices.cone == 0 { Some(None) } else { Some(Some((choices.vertex, self.cone.as_ref()?.number))) }
    }
}

fn rows(modulus: &Int, choices: &Choices, height: usize) -> RowWindow {
    if *modulus <= WHOLE_TABLE.into() {
        RowWindow::around(&Int::ZERO, WHOLE_TABLE)
    } else {
        RowWindow::around(&choices.residue(modulus), height)
    }
}

impl Results {
    pub fn ask(&mut self, choices: &mut Choices, view: View, viewport: &Viewport, family: Option<FamilyOf>) {
        // A polytope on its way supersedes all work on the old one.
        let model = self.model.clone().filter(|_| !self.outline.is_running());
        let basis = self.ask_basis(model.as_ref(), choices);
        let (choices, sum) = (&*choices, self.ask_totals(model.as_ref(), choices, view));
        let within = |own: View| basis.as_ref().filter(|_| view == own);
        let sum_within = |own: View| model.as_ref().zip(sum.clone()).filter(|_| view == own);
        let beside = within(View::Explore).or(within(View::Points)).filter(|_| viewport.shows(Pane::Dilate));
        let in_picture = within(View::Picture).or(beside);
        self.ask_points(within(View::Explore).or(in_picture.filter(|_| choices.point.is_some())), choices, viewport);
        self.ask_workings(within(View::Explore), choices, viewport);
        self.ask_plot(model.as_ref().filter(|_| view == View::Explore), basis.as_ref(), sum.clone(), choices, viewport);
        self.ask_residues(within(View::Residues), sum_within(View::Residues), choices, viewport);
        self.ask_ranks(model.as_ref().filter(|_| view == View::Points), choices, viewport);
        self.ask_picture(in_picture, view, choices);

        let settings = &self.settings;
        let shape = model.as_ref().and_then(|model| model.shape.clone());
        let checks = shape.filter(|_| view == View::Checks && !self.direction.is_running()).map(|shape| {
            let z = basis.as_ref().map(|basis| basis.chosen_z.generic.entries().to_vec());
            ChecksOf { shape, z, t: choices.t() }
        });
        self.checks.ask(checks, settings);
        let periods = within(View::Periods).map(|basis| PeriodsOf {
            shape: basis.shape.clone(),
            chosen_z: basis.chosen_z.clone(),
            sum: basis.sum,
        });
        self.periods.ask(periods.clone(), settings);
        let moment_periods = periods.zip(basis.as_ref()).and_then(|(of, basis)| {
            Some(MomentPeriodsOf { of, vertices: basis.vertices(choices), chosen: basis.chosen(choices)? })
        });
        self.moment_periods.ask(moment_periods, settings);
        self.family.ask(family.filter(|_| view == View::Family), settings);
        let vertices = within(View::Vertices).map(|VertexInputs { shape, chosen_z, sum, .. }| VerticesOf {
            shape: shape.clone(),
            chosen_z: chosen_z.clone(),
            t: choices.t(),
            sum: *sum,
        });
        self.vertices.ask(vertices, settings);
        let listing = self.sortable(view).map(|sortable| SortedRowsOf {
            view,
            sortable,
            arrangement: choices.arrangement.clone(),
        });
        self.listing.ask(listing, settings);
        let document = model.as_ref().map(|model| model.document.clone());
        let series = model.filter(|model| view == View::Series && model.denominator().is_some());
        let series = series.and_then(|model| match &choices.grading {
            Some(form) => Some(SeriesOf::Grading(model.outline, model.document, form.clone())),
            None => self.sum.answer().map(SeriesOf::Sum),
        });
        self.series.ask(series, settings);
        let measures = within(View::Measures).and(self.sum.answer()).zip(document).map(|(sum, document)| MeasuresOf {
            sum,
            t: choices.t(),
            document,
            event: choices.event.clone(),
            given: choices.given.clone(),
        });
        self.measures.ask(measures, settings);
    }

    fn ask_basis(&mut self, model: Option<&LoadedPolytope>, choices: &mut Choices) -> Option<VertexInputs> {
        let (settings, shape) = (&self.settings, || model.and_then(|model| model.shape.clone()));
        let chosen_z = self.direction.ask(shape().map(|shape| DirectionOf { shape, z: choices.z.clone() }), settings);
        let vertex = |choices: &Choices| {
            shape().map(|shape| VertexOf { shape, number: choices.vertex, anchor: choices.anchor.clone() })
        };
        // The anchor may have turned out to have another number.
        choices.vertex = self.corner.ask(vertex(choices), settings).map_or(choices.vertex, |corner| corner.number);
        let cone = self.corner.ask(vertex(choices), settings).map(|corner| {
            let number = choices.cone.rem_euclid(corner.vertex.cone_count().max(1) as i64) as usize;
            ConeOf { corner, number }
        });
        let cone = self.cone.ask(cone, settings);
        let order = if self.counts_at_vertices(choices) { 0 } else { choices.order };
        let sum = Sum { order, interior: choices.interior };
        Some(VertexInputs { shape: shape()?, model: model?.clone(), chosen_z: chosen_z?, cone, sum })
    }

    /// Gives the sum once its constituent at t is known, so that nothing competes with that for the cores.
    fn ask_totals(&mut self, model: Option<&LoadedPolytope>, choices: &Choices, view: View) -> Option<ById<Summation>> {
        let (settings, interior) = (&self.settings, choices.interior);
        let source = model.and_then(|model| match (&choices.weight, choices.order) {
            (Some(WeightSource::Typed(text)), _) => Some(SummandSource::Typed(text.clone(), model.document.clone())),
            (Some(WeightSource::InFile(question)), _) => Some(SummandSource::Known(question.clone())),
            (None, order) if order == 0 || model.outline.polytope.is_empty() => {
                Some(SummandSource::Known(Question::count()))
            }
            (None, order) => Some(SummandSource::Known(Question::moment(order, self.z_of_moment(choices)?.to_vec()))),
        });
        let over = |model: Option<&LoadedPolytope>| {
            Some(SumOf { outline: model?.outline.clone(), source: source.clone()?, interior })
        };
        let at_t = |sum: Option<ById<Summation>>, model: Option<&LoadedPolytope>| {
            let (sum, model) = (sum?, model?);
            // The race for a constituent runs the hull too, so with a deferred hull that waits for its own view.
            let is_cheap = !model.is_deferred || model.outline.shape.is_some() || sum.has_constituents();
            let denominator = model.denominator().filter(|_| is_cheap || view == View::Residues).cloned();
            Some(ValueOf { sum, t: choices.t(), denominator })
        };
        let sum = self.sum.ask(over(model), settings);
        let value = self.value.ask(at_t(sum.clone(), model), settings);
        let pin = choices.pin.as_ref().map(|pin| &pin.model);
        let pinned = at_t(self.pinned.ask(over(pin), settings), pin);
        self.difference.ask(pinned.zip(value).map(|(pinned, value)| DifferenceOf { pinned, value }), settings);
        // Another t is no reason to stop the work that does not depend on it.
        let sum = sum.filter(|sum| {
            self.value.shown().is_some_and(|value| value.query.sum == *sum && value.answer.constituent.is_some())
        });
        // The volume of a region is a sum over its vertices.
        let with_volume = model.is_some_and(|model| !model.is_deferred || !model.outline.polytope.is_region());
        self.summary.ask(sum.clone().map(|sum| SumFactsOf { sum, with_volume }), settings);
        sum
    }

    fn ask_points(&mut self, basis: Option<&VertexInputs>, choices: &Choices, viewport: &Viewport) {
        let points = basis.and_then(|basis| {
            let (cone, scroll) = (basis.cone.clone()?, viewport.scroll(Pane::Vertex));
            let row = choices.point.clone().unwrap_or(scroll.row).min(cone.parallelepiped.index() - 1);
            let rows = RowWindow::around(&row, scroll.height);
            Some(ConePointsOf {
                cone,
                chosen_z: basis.chosen_z.clone(),
                t: choices.t(),
                interior: choices.interior,
                rows,
            })
        });
        self.points.ask(points, &self.settings);
    }

    fn ask_workings(&mut self, basis: Option<&VertexInputs>, choices: &Choices, viewport: &Viewport) {
        let terms = basis.and_then(|basis| {
            Some(BarnesTermsOf {
                cone: basis.cone.clone()?,
                chosen_z: basis.chosen_z.clone(),
                t: choices.t(),
                sum: basis.sum,
            })
        });
        self.terms.ask(terms.clone(), &self.settings);
        let ledger = basis.and_then(|VertexInputs { model, shape, chosen_z, sum, .. }| {
            let dimension = shape.polytope.dimension()?;
            let is_cheap =
                model.vertex_count() <= LEDGER_VERTICES && (dimension <= LEDGER_DIMENSION || shape.is_simple);
            // It is only worth having if a line of it fits under the table and the selected vertex's own lines.
            let fits = dimension + sum.order + 7 <= viewport.barnes_height;
            (is_cheap && fits).then(|| LedgerOf {
                shape: shape.clone(),
                chosen_z: chosen_z.clone(),
                t: choices.t(),
                sum: *sum,
            })
        });
        self.ledger.ask(ledger, &self.settings);
        let several = terms.filter(|terms| terms.cone.corner.vertex.cone_count() > 1);
        let share = several.map(|BarnesTermsOf { cone, chosen_z, t, sum }| ShareOf {
            corner: cone.corner.clone(),
            chosen_z,
            t,
            sum,
        });
        self.share.ask(share, &self.settings);
    }

    fn ask_plot(
        &mut self,
        model: Option<&LoadedPolytope>,
        basis: Option<&VertexInputs>,
        sum: Option<ById<Summation>>,
        choices: &Choices,
        viewport: &Viewport,
    ) {
        let chart =
            model.and_then(|model| model.shape.clone()).filter(|_| viewport.plot_columns > 0).and_then(|shape| {
                let subject = match choices.plot {
                    PlotMode::Coefficients => Subject::Coefficients(sum?),
                    PlotMode::Coefficient(r) => Subject::Coefficient(sum?, r),
                    PlotMode::Total => Subject::Total(sum?),
                    PlotMode::Share => Subject::Share(self.corner.answer()?, basis?.chosen_z.clone(), basis?.sum),
                    PlotMode::Moments => Subject::Moments(basis?.cone.clone()?, basis?.chosen_z.clone(), basis?.sum),
                };
                let pin =
                    choices.pin.as_ref().filter(|_| !matches!(subject, Subject::Share(..) | Subject::Moments(..)));
                let pinned = pin.and_then(|pin| pin.model.shape.clone()).zip(self.pinned.answer());
                let (from, to) = choices.window(&shape.span);
                Some(GraphOf { shape, subject, from, to, columns: viewport.plot_columns, pinned })
            });
        self.chart.ask(chart, &self.settings);
    }

    fn ask_residues(
        &mut self,
        basis: Option<&VertexInputs>,
        totals: Option<(&LoadedPolytope, ById<Summation>)>,
        choices: &Choices,
        viewport: &Viewport,
    ) {
        let block = |basis: &VertexInputs, pane| Block {
            shape: basis.shape.clone(),
            chosen_z: basis.chosen_z.clone(),
            sum: basis.sum,
            rows: rows(&basis.shape.denominator, choices, viewport.scroll(pane).height),
            vertices: basis.vertices(choices),
        };
        let moments = basis
            .and_then(|basis| Some(MomentTable { block: block(basis, Pane::Moments), chosen: basis.chosen(choices)? }));
        self.moments.ask(moments, &self.settings);
        self.contributions.ask(basis.map(|basis| ContributionTable(block(basis, Pane::Contributions))), &self.settings);
        let constituents = totals.and_then(|(model, sum)| {
            // With the least period, every constituent is known already.
            let period = self.summary.current().and_then(|summary| Some(summary.periods.as_ref()?.0));
            let modulus = period.map(Int::from).or_else(|| model.denominator().cloned())?;
            let near = || rows(&modulus, choices, viewport.scroll(Pane::Constituents).height);
            let rows = period.map_or_else(near, |period| RowWindow::around(&Int::ZERO, period.max(WHOLE_TABLE)));
            Some(ConstituentTable { sum, modulus, rows })
        });
        self.constituents.ask(constituents, &self.settings);
    }

    fn ask_ranks(&mut self, model: Option<&LoadedPolytope>, choices: &Choices, viewport: &Viewport) {
        let ranks = || Selection::Ranks(RowWindow::around(&choices.rank, viewport.scroll(Pane::Points).height));
        let list = model.map(|model| PointListOf {
            outline: model.outline.clone(),
            t: choices.t(),
            interior: choices.interior,
            selection: choices.draws.map_or_else(ranks, Selection::Random),
        });
        self.point_list.ask(list, &self.settings);
    }

    fn ask_picture(&mut self, basis: Option<&VertexInputs>, view: View, choices: &Choices) {
        let (settings, t, interior) = (&self.settings, choices.t(), choices.interior);
        let skeleton = self.skeleton.ask(basis.map(|basis| SkeletonOf(basis.shape.clone())), settings);
        let ambient = |shape: &HullFacts| shape.polytope.ambient_dimension();
        let pin = choices.pin.as_ref().and_then(|pin| pin.model.shape.clone());
        let pin = pin.filter(|pin| basis.is_some_and(|basis| ambient(&basis.shape) == ambient(pin)));
        let pinned = self.pinned_skeleton.ask(pin.map(SkeletonOf), settings);
        // With a point selected, the pictures wait to know which it is.
        let lit = choices.point.as_ref().map_or(Some(None), |row| self.points.current().map(|points| points.get(row)));
        let ready = basis.and_then(|basis| Some((basis, basis.cone.clone()?, lit?)));
        let dilate = ready.clone().zip(skeleton).map(|((basis, cone, lit), skeleton)| {
            let variables = basis.model.document.variables();
            let coordinates = coordinates(variables.len(), choices.pair);
            DilateOf {
                names: coordinates.iter().map(|&j| variables[j].clone()).collect(),
                lit: lit.filter(|_| view != View::Points).map(|lit| lit.point.clone()),
                listed: self.point_list.answer().map(|list| (list, choices.rank.clone())),
                hold: choices
                    .hold
                    .clone()
                    .filter(|hold| hold.level.len() == variables.len() + usize::from(!hold.is_point)),
                with_points: basis.shape.polytope.dimension() <= Some(4)
                    || self.value.current().is_some()
                    || !self.value.is_running(),
                t: t.clone(),
                skeleton,
                cone,
                interior,
                coordinates,
                pinned,
            }
        });
        self.dilate.ask(dilate.filter(|_| !self.point_list.is_running()), settings);
        let flow = ready.filter(|_| view == View::Picture).map(|(_, cone, lit)| FlowOf {
            cone,
            t,
            interior,
            pair: choices.pair,
            lit: lit.map(|lit| lit.in_edges.clone()),
        });
        self.flow.ask(flow, settings);
    }
}
