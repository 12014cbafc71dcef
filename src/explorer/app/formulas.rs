//! The formulas: which are asked for, the parameters that they leave free, and picking values from the map.

use ratatui::layout::{Position, Rect};

use super::App;
use super::views::Pane;
use crate::api::Format;
use crate::error::{Error, Result};
use crate::exact::{Int, Rational};
use crate::explorer::draft::EditedText;
use crate::explorer::keys::View;
use crate::explorer::queries::RowWindow;
use crate::explorer::queries::cases::CasesOf;
use crate::explorer::queries::chambers::{MOST_ZOOM, MapOf};
use crate::explorer::queries::formula::{FormulaOf, MotionOf, SymbolsOf, Topic};
use crate::explorer::queries::totals::WeightSource;
use crate::input::printable;
use crate::report::Notation;

impl App {
    /// Why a family that can be read has no formula.
    pub fn no_formula(&self) -> Option<&Error> {
        let results = &self.results;
        results.symbols.error().filter(|_| results.reading.error().is_none() || results.lacking().is_some())
    }

    /// The parameters of the family's formula. There are none if it has no formula.
    pub fn symbols(&self) -> &[String] {
        let shown = self.results.symbols.shown().filter(|_| self.results.is_family && self.no_formula().is_none());
        shown.map_or(&[], |shown| shown.answer.parameters())
    }

    pub fn value_of(&self, name: &str) -> Option<&Rational> {
        let reading = self.results.reading.shown().filter(|_| self.results.lacking().is_none());
        let read = reading.into_iter().flat_map(|reading| reading.answer.document.parameters());
        self.choices.set.iter().chain(read).find(|(own, _)| own == name).map(|(_, value)| value)
    }

    /// Whether a pane of the view has anything to show for this text, and on this screen.
    pub fn has_pane(&self, pane: Pane) -> bool {
        match pane {
            Pane::Dilate => self.view == View::Picture || self.viewport.is_wide,
            Pane::Cases => !self.symbols().is_empty(),
            Pane::Chambers => self.symbols().len() == 2,
            _ => true,
        }
    }

    /// A formula may be long in coming, so it is asked for only while its pane is on screen.
    pub(super) fn ask_formulas(&mut self) {
        let held = self.choices.held.iter().filter_map(|name| Some((name.clone(), self.value_of(name)?.clone())));
        let is_plain = self.results.model.as_ref().is_some_and(|model| model.document.format() == Format::Constraints);
        let named = self.parameters().iter().filter(|_| is_plain).map(|(name, _)| name.clone()).collect();
        let symbols =
            self.results.is_family.then(|| SymbolsOf(EditedText { set: held.collect(), ..self.draft() }, named));
        let family = self.results.symbols.ask(symbols, &self.results.settings);
        let values: Option<Vec<Rational>> = self.symbols().iter().map(|name| self.value_of(name).cloned()).collect();

        let notation = if self.ascii { Notation::Ascii } else { Notation::Unicode };
        let of = |topic| FormulaOf { topic, notation };
        let (results, choices, viewport, view) = (&mut self.results, &self.choices, &self.viewport, self.view);
        let (settings, shows) =
            (&results.settings.clone(), |pane| viewport.shows(pane) && view.panes().contains(&pane));

        let sum = results.sum.answer().filter(|_| shows(Pane::Formula));
        let text = results.formula.ask(sum.map(Topic::Dilates).map(of), settings).map(|closed| CasesOf {
            closed,
            values: None,
            rows: RowWindow::around(&Int::ZERO, 0),
            follows: false,
            is_whole: true,
        });
        results.formula_text.ask(text, settings);

        // The file's weight is read anew with the symbols, whichever member's it was.
        let weight = choices.weight.clone().map(|weight| match weight {
            WeightSource::InFile(_) => WeightSource::InFile(Default::default()),
            typed => typed,
        });
        let members = family.clone().filter(|_| shows(Pane::Cases) || shows(Pane::Chambers));
        let closed = results.family_formula.ask(members.map(|family| of(Topic::Members(family, weight))), settings);
        let scroll = viewport.scroll(Pane::Cases);
        let follows = !choices.leaves_case && values.is_some();
        let rows = RowWindow::around(&if follows { Int::ZERO } else { scroll.row }, scroll.height);
        let cases = closed.clone().map(|closed| CasesOf {
            closed,
            values: values.clone(),
            rows,
            follows,
            is_whole: self.full_screen,
        });
        results.cases.ask(cases, settings);
        let size = viewport.map_size;
        let flat = closed.filter(|closed| closed.formula.parameters().len() == 2 && !size.contains(&0));
        results
            .map
            .ask(flat.map(|closed| MapOf { closed, values: values.clone(), size, zoom: choices.map_zoom }), settings);

        // Which of the formula's vertices is that of a given part is not known.
        let is_convex = results.shape().is_none_or(|shape| shape.parts.len() <= 1);
        let moving =
            family.filter(|_| shows(Pane::Vertex) && is_convex && !results.is_deferred()).map(Topic::Vertices).map(of);
        let closed = results.vertex_formula.ask(moving, settings).filter(|_| results.is_up_to_date());
        let motion = closed.zip(results.corner.answer()).zip(values);
        results.motion.ask(motion.map(|((closed, corner), values)| MotionOf { closed, corner, values }), settings);
    }

    /// Holds a parameter at its value, or frees it.
    pub(super) fn toggle_fixed(&mut self, name: &str) -> Result<()> {
        if self.choices.held.extract_if(.., |own| own == name).count() == 0 {
            let none = || Error::input(format!("`{}` is no parameter with a value", printable(name)));
            self.value_of(name).ok_or_else(none)?;
            self.choices.held.push(name.into());
        }
        (self.choices.leaves_case, self.choices.map_zoom) = (false, None);
        if self.view != View::Family {
            self.show(View::Formula);
        }
        Ok(())
    }

    /// Sets both parameters. The current one stays so, and the map stays as it is.
    fn go_in_map(&mut self, values: [Rational; 2]) {
        let current = self.parameter().map(|(name, _)| name.to_owned());
        self.symbols().to_vec().into_iter().zip(values).for_each(|(name, value)| self.give_value(name, value));
        self.choices.parameter = current;
        self.choices.map_zoom = self.choices.map_zoom.or(self.results.map.shown().map(|map| map.answer.zoom));
    }

    pub(super) fn point_at_map(&mut self, area: Rect, at: Position) {
        let node = [(at.x - area.x) / 2, area.bottom() - 1 - at.y].map(usize::from);
        if let Some(values) = self.results.map.shown().map(|map| map.answer.values(node)) {
            self.go_in_map(values);
        }
    }

    /// One node along an axis. Parameters with no value start in the middle.
    pub(super) fn step_in_map(&mut self, axis: usize, step: i64) {
        let (Some(map), [first, second]) = (self.results.map.shown(), self.symbols()) else { return };
        let values = self.value_of(first).zip(self.value_of(second)).map(|(first, second)| {
            let mut values = [first.clone(), second.clone()];
            values[axis] += (&map.answer.step * step).big();
            values
        });
        self.go_in_map(values.unwrap_or_else(|| map.answer.values(map.query.size.map(|size| size / 2))));
    }

    pub(super) fn zoom_map(&mut self, step: i64) {
        let zoom = self.choices.map_zoom.or(self.results.map.shown().map(|map| map.answer.zoom));
        self.choices.map_zoom = zoom.map(|zoom| zoom.saturating_add_signed(-step as isize).min(MOST_ZOOM));
    }
}
