//! What each action does outside a dialog.

use num_traits::{Signed, ToPrimitive, Zero};

use super::choices::{NEGATIVE_T, Playback, cycled};
use super::intent::Intent;
use super::screen::Stride;
use super::{App, Dialog, Effect, HelpPage, Pane, Picker, View};
use crate::api::check_names;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::keys::Action;

/// The wireframe turns in steps of one 240th of a circle, and a key makes this many.
const TURN_STEPS: i64 = 6;
/// Where the flow has points only at isolated t, each is shown for this many frames.
const FRAMES_PER_ISOLATED_T: u32 = 10;

impl App {
    pub(super) fn act(&mut self, action: Action) -> Option<Effect> {
        match action {
            Action::Vertex(step) => {
                let count = self.results.model.as_ref().map_or(0, |model| model.vertex_count());
                self.select_vertex(cycled(self.choices.vertex, step, count));
            }
            Action::Cone(step) => self.step_cone(step),
            Action::Residue(1) => self.set_t(self.choices.t().floor() + whole(1)),
            Action::Residue(_) => self.set_t(self.choices.t().ceil() - whole(1)),
            Action::Breakpoint(step) => self.step_breakpoint(step),
            Action::Type(field) => self.prompt(field),
            Action::Interior => self.choices.interior ^= true,
            Action::PlotMode(step) => {
                let count =
                    self.results.value.shown().map_or(0, |value| {
                        value.answer.constituent.as_ref().map_or(0, |share| share.coefficients.len())
                    });
                self.choices.plot = self.choices.plot.step(step, count);
                self.reveal(View::Explore, Pane::Plot);
            }
            Action::Zoom(step) if self.view == View::Explore => self.scroll(Pane::Plot, Stride::Lines(-step)),
            Action::Pan(step) => self.pan(step),
            Action::ResetView => {
                (self.choices.zoom, self.choices.left, self.choices.turn, self.choices.tilt) = (0, None, 0, 0);
            }
            Action::Play => {
                let was_playing = self.choices.playback.is_some();
                self.reveal(View::Picture, Pane::Flow);
                self.choices.playback = (!was_playing).then(|| Playback { start: self.choices.t(), rest: 0 });
            }
            Action::Axes(step) if self.view == View::Picture => self.choices.pair += step,
            Action::Show(view) => self.show(view),
            Action::Focus(step) => {
                let panes = self.view.panes();
                self.focus = panes[cycled(panes.iter().position(|&pane| pane == self.focus)?, step, panes.len())];
            }
            Action::Line(_) | Action::Page(_) | Action::End(_) => self.scroll(self.focus, Stride::of(action)?),
            Action::FullScreen => self.full_screen ^= true,
            Action::Edit => {
                self.show(View::Explore);
                (self.focus, self.editing) = (Pane::Polytope, true);
            }
            Action::Back if self.editing => self.editing = false,
            Action::Back => (self.full_screen, self.choices.playback) = (false, None),
            Action::Open => self.raise(Dialog::Picker(Picker::new(&self.folder))),
            Action::Save => return self.save(None),
            Action::SaveAs => self.ask_name(None),
            Action::Export => return self.offer_copy(),
            Action::Help => self.raise(Dialog::Help(HelpPage::Keys)),
            Action::Quit => return self.leave(Intent::Quit),
            Action::Suspend => return Some(Effect::Suspend),
            Action::Undo => self.editor.undo(),
            Action::Redo => self.editor.redo(),
            Action::SelectAll => self.editor.select_all(),
            Action::Cut => return self.editor.cut().map(Effect::Copy),
            Action::Paste => self.editor.paste_cut(),
            Action::Zoom(_) | Action::Axes(_) | Action::Accept => {}
        }
        None
    }

    pub(super) fn show(&mut self, view: View) {
        if view != self.view {
            (self.view, self.focus, self.full_screen, self.editing) = (view, view.first_focus(), false, false);
            self.choices.playback = None;
        }
    }

    /// Focuses a pane unless it is on screen already.
    fn reveal(&mut self, view: View, pane: Pane) {
        if !self.sight.targets.iter().any(|(_, target)| *target == super::Target::Pane(pane)) || view != self.view {
            self.show(view);
            self.focus = pane;
        }
    }

    pub(super) fn select_vertex(&mut self, vertex: usize) {
        (self.choices.vertex, self.choices.cone) = (vertex, 0);
        self.sight.rewind(Pane::Vertex);
        [Pane::Moments, Pane::Contributions].into_iter().for_each(|pane| self.sight.scroll_mut(pane).column = 0);
    }

    fn step_cone(&mut self, step: i64) {
        if self.results.corner.current().is_some_and(|corner| corner.vertex.cone_count() == 1) {
            return self.tell("This vertex is simple, so it has only one cone.");
        }
        self.choices.cone += step;
        self.sight.rewind(Pane::Vertex);
    }

    pub(super) fn set_t(&mut self, t: Rational) {
        if t.is_negative() {
            return self.tell(NEGATIVE_T);
        }
        self.choices.playback = None;
        self.choices.set_t(t, self.results.shape().map(|shape| &shape.span));
    }

    fn step_breakpoint(&mut self, step: i64) {
        let Some(shape) = self.results.shape() else { return };
        let (breakpoints, t) = (&shape.breakpoints, self.choices.t());
        match if step > 0 { breakpoints.after(&t) } else { breakpoints.before(&t) } {
            Some(t) => self.set_t(t),
            None => self.tell("The count never changes, so there are no breakpoints."),
        }
    }

    fn pan(&mut self, step: i64) {
        match (self.view, self.results.shape()) {
            (View::Explore, Some(shape)) => self.choices.pan(step, &shape.span),
            (View::Picture, _) => self.choices.turn += step * TURN_STEPS,
            (View::Residues, _) => {
                let scroll = self.sight.scroll_mut(self.focus);
                scroll.column = scroll.column.saturating_add_signed(step as isize);
            }
            _ => {}
        }
    }

    pub(super) fn scroll(&mut self, pane: Pane, stride: Stride) {
        let scroll = self.sight.scroll_mut(pane);
        let (page, lines) = (scroll.page, stride.size(scroll.height.saturating_sub(2), &scroll.overflow.into()));
        let lines = lines.small().unwrap_or(0);
        if scroll.within_row(lines) && !matches!(stride, Stride::End(_)) {
            return;
        }
        let (Stride::Lines(sign) | Stride::Pages(sign) | Stride::End(sign)) = stride;
        match (pane, self.results.shape()) {
            (Pane::Polytope, _) => {
                let line = stride.moved(self.editor.cursor().0, page, self.editor.lines().len());
                let (top, last) = (scroll.row.to_usize().unwrap_or(0), self.editor.lines().len().saturating_sub(page));
                // The cursor is hidden outside the editor, so there the text itself must move at once.
                let top = stride.moved(top, page, last + 1);
                scroll.row = top.into();
                self.editor.jump((line.clamp(top, top + page.saturating_sub(1)), self.editor.cursor().1), false);
            }
            (Pane::Plot, Some(shape)) => self.choices.zoom(-sign, &shape.span),
            (Pane::Dilate | Pane::Flow, _) => self.choices.tilt += sign.signum() * TURN_STEPS,
            (Pane::Moments | Pane::Contributions | Pane::Constituents, Some(shape)) => {
                let len = &shape.denominator;
                self.select_residue(&(self.choices.residue(len) + stride.size(page, len)).min(len - 1).max(Int::ZERO));
            }
            (Pane::Checks, _) => self.select_check(stride.moved(self.choices.check, page, check_names().len())),
            _ => scroll.by_rows(&stride.size(page, &scroll.len.clone())),
        }
    }

    /// Sets t to the integer of that residue in its present period.
    pub(super) fn select_residue(&mut self, residue: &Int) {
        let Some(shape) = self.results.shape() else { return };
        let step = residue - self.choices.residue(&shape.denominator);
        if !step.is_zero() {
            View::Residues.panes().iter().for_each(|&pane| self.sight.scroll_mut(pane).line = 0);
        }
        self.set_t(self.choices.t().floor() + whole(step));
    }

    pub(super) fn select_check(&mut self, check: usize) {
        self.choices.check = check;
        self.sight.rewind(Pane::Terms);
    }

    pub fn is_playing(&self) -> bool {
        self.choices.playback.is_some() && self.dialog.is_none()
    }

    /// One frame of the flow. It moves the real t, so every number on screen belongs to the picture.
    pub fn advance_flow(&mut self) {
        let results = &self.results;
        let (Some(playback), Some(shape), Some(cone)) =
            (&mut self.choices.playback, results.shape(), results.cone.current())
        else {
            self.choices.playback.take_if(|_| !results.is_busy());
            return;
        };
        self.choices.turn += 1;
        playback.rest = playback.rest.saturating_sub(1);
        if playback.rest > 0 || results.flow.is_running() || results.dilate.is_running() || results.value.is_running() {
            return;
        }
        let t = self.choices.t.clone().unwrap_or_else(|| playback.start.clone());
        let next = match shape.breakpoints.after(&t).filter(|_| !cone.parallelepiped.flows_continuously()) {
            Some(next) => {
                playback.rest = FRAMES_PER_ISOLATED_T;
                next
            }
            None => {
                // A point takes a second or two to cross Π.
                let speed = cone.parallelepiped.drift().iter().map(Signed::abs).max().unwrap_or_default();
                let frames = ((speed * whole(3)).ceil().min(whole(24)) * whole(10)).max(whole(20));
                ((t * &frames).floor() + whole(1)) / frames
            }
        };
        // Whole orbits make a loop with no jerk in it.
        let orbit = cone.orbits.time.clone().filter(|time| !time.is_zero()).unwrap_or_else(|| whole(1));
        let end = &playback.start + (whole(4) / &orbit).ceil() * orbit;
        (self.choices.t, self.choices.left) = (Some(if next > end { playback.start.clone() } else { next }), None);
    }
}
