//! Moving among the views, panes, rows, vertices and dilations.

use num_traits::{Signed, ToPrimitive};

use super::App;
use super::choices::{NEGATIVE_T, cycled};
use super::viewport::Stride;
use super::views::Pane;
use crate::api::Checks;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::keys::View;

/// The wireframe turns in steps of one 240th of a circle, and a key makes this many.
const TURN_STEPS: i64 = 6;

impl App {
    pub(super) fn show(&mut self, view: View) {
        if view != self.view {
            (self.view, self.focus, self.full_screen, self.editing) = (view, view.first_focus(), false, false);
            (self.choices.playback, self.choices.arrangement) = (None, Default::default());
        }
    }

    /// Outside Explore, the text is on screen only while it is edited.
    pub(super) fn stop_editing(&mut self) {
        self.editing = false;
        if !self.view.panes().contains(&self.focus) {
            self.focus = self.view.first_focus();
        }
    }

    pub(super) fn step_focus(&mut self, step: i64) {
        let panes = self.view.panes();
        let place = panes.iter().position(|&pane| pane == self.focus);
        let next =
            |steps: i64| panes[place.map_or(steps as usize - 1, |place| cycled(place, steps * step, panes.len()))];
        self.focus = (1..=panes.len() as i64).map(next).find(|&pane| self.has_pane(pane)).unwrap_or(self.focus);
    }

    /// Focuses a pane unless it is on screen already.
    pub(super) fn reveal(&mut self, view: View, pane: Pane) {
        if !self.viewport.shows(pane) || view != self.view {
            self.show(view);
            self.focus = pane;
        }
    }

    pub(super) fn select_vertex(&mut self, vertex: usize) {
        (self.choices.vertex, self.choices.cone) = (vertex, 0);
        (self.choices.anchor, self.choices.point) = (None, None);
        self.viewport.rewind(Pane::Vertex);
        [Pane::Moments, Pane::Contributions].into_iter().for_each(|pane| self.viewport.scroll_mut(pane).column = 0);
    }

    pub(super) fn step_cone(&mut self, step: i64) {
        if self.results.corner.current().is_some_and(|corner| corner.vertex.cone_count() == 1) {
            return self.tell("This vertex is simple, so it has only one cone.");
        }
        (self.choices.cone, self.choices.point) = (self.choices.cone + step, None);
        self.viewport.rewind(Pane::Vertex);
    }

    /// Selects the first vertex of another part.
    pub(super) fn step_part(&mut self, step: i64) {
        let Some(shape) = self.results.shape() else { return };
        match shape.part_of(self.choices.vertex).map(|part| &shape.parts[cycled(part, step, shape.parts.len())]) {
            Some((_, frame)) => self.select_vertex(frame.vertices.start),
            None => self.tell("This is one convex part. A region with `or` or `!=` has several."),
        }
    }

    pub(super) fn set_t(&mut self, t: Rational) {
        if t.is_negative() {
            return self.tell(NEGATIVE_T);
        }
        self.choices.playback = None;
        self.choices.set_t(t, self.results.shape().map(|shape| &shape.span));
    }

    pub(super) fn step_breakpoint(&mut self, step: i64) {
        let Some(shape) = self.results.shape() else { return };
        let (breakpoints, t) = (&shape.breakpoints, self.choices.t());
        match if step > 0 { breakpoints.after(&t) } else { breakpoints.before(&t) } {
            Some(t) => self.set_t(t),
            None => self.tell("The count never changes, so there are no breakpoints."),
        }
    }

    pub(super) fn pan(&mut self, step: i64) {
        match (self.view, self.results.shape()) {
            _ if matches!(self.view, View::Picture | View::Points) || self.focus == Pane::Dilate => {
                self.choices.turn += step * TURN_STEPS
            }
            (View::Explore, Some(shape)) => self.choices.pan(step, &shape.span),
            (View::Residues | View::Periods | View::Family | View::Vertices, _) => {
                let scroll = self.viewport.scroll_mut(self.focus);
                scroll.column = scroll.column.saturating_add_signed(step as isize);
            }
            _ => {}
        }
    }

    pub(super) fn scroll(&mut self, pane: Pane, stride: Stride) {
        let scroll = self.viewport.scroll_mut(pane);
        self.choices.leaves_case |= pane == Pane::Cases;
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
            (Pane::Dilate | Pane::Flow, Some(shape))
                if shape.polytope.ambient_dimension() == 3
                    || (pane == Pane::Flow && shape.polytope.dimension() == Some(3)) =>
            {
                self.choices.tilt += sign.signum() * TURN_STEPS;
            }
            (Pane::Points | Pane::Dilate, _) if self.view == View::Points => {
                let Some(len) = self.results.point_list.shown().map(|list| &list.answer.sheet.len) else { return };
                let rank = self.choices.rank.clone().min(len - 1) + stride.size(page, len);
                (self.choices.rank, scroll.line) = (rank.min(len - 1).max(Int::ZERO), 0);
            }
            (Pane::Chambers, _) => self.zoom_map(-sign),
            (Pane::Vertex | Pane::Dilate | Pane::Flow, _) => self.move_point(stride, page),
            (Pane::Periods | Pane::Family | Pane::Vertices, _) => self.move_in_listing(stride, page),
            (Pane::MomentPeriods, _) => {
                self.select_vertex(stride.moved(self.choices.vertex, page, self.results.vertex_count()))
            }
            (Pane::Moments | Pane::Contributions | Pane::Constituents, _) => {
                let Some(len) = self.results.denominator() else { return };
                self.select_residue(&(self.choices.residue(len) + stride.size(page, len)).min(len - 1).max(Int::ZERO));
            }
            (Pane::Checks, _) => self.select_check(stride.moved(self.choices.check, page, Checks::names().len())),
            _ => scroll.by_rows(&stride.size(page, &scroll.len.clone())),
        }
    }

    /// The first step selects the first point of Π.
    fn move_point(&mut self, stride: Stride, page: usize) {
        let Some(cone) = self.results.cone.current() else { return };
        let (len, is_line) = (cone.parallelepiped.index(), matches!(stride, Stride::Lines(_)));
        let from = self.choices.point.clone().or((!is_line).then_some(Int::ZERO));
        let moved = |from: Int| (from.min(len - 1) + stride.size(page, len)).min(len - 1).max(Int::ZERO);
        self.choices.point = Some(from.map_or_else(|| self.viewport.scroll(Pane::Vertex).row, moved));
        self.viewport.scroll_mut(Pane::Vertex).line = 0;
    }

    /// Sets t to the integer of that residue in its present period.
    pub(super) fn select_residue(&mut self, residue: &Int) {
        let Some(denominator) = self.results.denominator() else { return };
        let step = residue - self.choices.residue(denominator);
        if !step.is_zero() {
            View::Residues.panes().iter().for_each(|&pane| self.viewport.scroll_mut(pane).line = 0);
        }
        self.set_t(self.choices.t().floor() + whole(step));
    }

    pub(super) fn select_check(&mut self, check: usize) {
        self.choices.check = check;
        self.viewport.rewind(Pane::Terms);
    }
}
