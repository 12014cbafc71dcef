//! The mouse, by the targets that the last frame laid out.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use num_traits::{Signed, ToPrimitive};
use ratatui::layout::{Position, Rect};

use super::viewport::Stride;
use super::{App, ClickTarget, Dialog, Effect, Palette, Pane, Picker};
use crate::exact::Rational;
use crate::exact::rational::whole;
use crate::explorer::editor::character_at;
use crate::explorer::keys::Action;

/// The fraction with the least denominator between two numbers that are at least 0.
fn simplest(low: &Rational, high: &Rational) -> Rational {
    let (mut low, mut high, mut quotients) = (low.clone(), high.clone(), Vec::new());
    while low.ceil() > high {
        let floor = low.floor();
        (low, high) = ((high - &floor).recip(), (low - &floor).recip());
        quotients.push(floor);
    }
    quotients.into_iter().rev().fold(low.ceil(), |rest, quotient| quotient + rest.recip())
}

impl App {
    pub(super) fn mouse(&mut self, mouse: MouseEvent) -> Option<Effect> {
        let at = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::Drag(MouseButton::Left) if self.press.is_some() => {
                self.drag_in_plane(at);
                return None;
            }
            MouseEventKind::Up(_) if self.press.take().is_some() => self.release(true),
            _ => {}
        }
        let under = || self.viewport.targets.iter().rev().filter(|(area, _)| area.contains(at));
        let pane =
            under().find_map(|(_, target)| if let ClickTarget::Pane(pane) = target { Some(*pane) } else { None });
        let (area, target) = under().next()?.clone();
        // A dialog may have opened or closed since the frame whose targets these are.
        if self.dialog.is_some()
            != self.viewport.targets.iter().any(|(_, target)| *target == ClickTarget::Pane(Pane::Dialog))
        {
            return None;
        }
        let step = if mouse.kind == MouseEventKind::ScrollUp { -1 } else { 1 };
        match (mouse.kind, target) {
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, _) if self.dialog.is_some() => {
                return self.dialog_action(Action::Line(step));
            }
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, _) => self.scroll(pane?, Stride::Lines(step)),
            (MouseEventKind::Drag(MouseButton::Left), ClickTarget::Window) => self.point_at_plot(area, at),
            (MouseEventKind::Drag(MouseButton::Left), ClickTarget::Map) => self.point_at_map(area, at),
            (MouseEventKind::Drag(MouseButton::Left), ClickTarget::Text) if self.editing => {
                self.point_at_text(area, at, true)
            }
            (MouseEventKind::Down(button), _)
                if pane == Some(Pane::Dilate)
                    && (button == MouseButton::Right || mouse.modifiers == KeyModifiers::CONTROL) =>
            {
                self.release(true);
                self.notice = None;
                self.add_point_at(at);
            }
            (MouseEventKind::Down(MouseButton::Left), target) => {
                // The key bar's own targets decide what becomes of a drag.
                if pane.is_some() {
                    self.release(true);
                }
                let vertex = if let ClickTarget::Vertex(vertex) = target { Some(vertex) } else { None };
                (self.notice, self.press) = (None, self.press_at(at, vertex).filter(|_| pane == Some(Pane::Dilate)));
                if let Some(pane) = pane.filter(|pane| self.view.panes().contains(pane)) {
                    (self.focus, self.editing) = (pane, target == ClickTarget::Text);
                }
                return self.click(area, at, target);
            }
            _ => {}
        }
        None
    }

    fn click(&mut self, area: Rect, at: Position, target: ClickTarget) -> Option<Effect> {
        match (target, &mut self.dialog) {
            (ClickTarget::Action(action), Some(_)) => return self.dialog_action(action),
            (ClickTarget::Action(action), None) => return self.act(action),
            (ClickTarget::Choice(letter), _) => return self.choose(letter),
            (
                ClickTarget::Row(_, row),
                Some(Dialog::Picker(Picker { menu, .. }) | Dialog::Palette(Palette { menu, .. })),
            ) => {
                menu.selected = row.to_usize()?;
                return self.dialog_action(Action::Accept);
            }
            (ClickTarget::Row(Pane::Checks, row), _) => self.select_check(row.to_usize()?),
            (ClickTarget::Row(Pane::Vertex, row), _) => self.choices.point = Some(row),
            (ClickTarget::Row(Pane::Points, row), _) => self.choices.rank = row,
            (ClickTarget::Row(Pane::Cases, _), _) => {}
            (ClickTarget::Row(Pane::Periods | Pane::Family | Pane::Vertices, row), _) => {
                self.select_row(row.to_usize()?)
            }
            (ClickTarget::Row(Pane::MomentPeriods, row), _) => {
                self.select_vertex(self.results.moment_periods.shown()?.query.vertices.start + row.to_usize()?);
            }
            (ClickTarget::Row(pane, row), _) => {
                let classes = match pane {
                    Pane::Moments => self.results.moments.current(),
                    Pane::Contributions => self.results.contributions.current(),
                    _ => self.results.constituents.current(),
                };
                self.select_residue(&classes?.residue(&row));
            }
            (ClickTarget::Column(column), _) => self.sort_by(column),
            (ClickTarget::Vertex(vertex), _) => self.select_vertex(vertex),
            (ClickTarget::Window, _) => self.point_at_plot(area, at),
            (ClickTarget::Map, _) => self.point_at_map(area, at),
            (ClickTarget::Text, _) => self.point_at_text(area, at, false),
            (ClickTarget::Pane(_), _) => {}
        }
        None
    }

    fn point_at_text(&mut self, area: Rect, at: Position, selecting: bool) {
        let (scroll, lines) = (self.viewport.scroll(Pane::Polytope), self.editor.lines());
        let line = (scroll.row.to_usize().unwrap_or(0) + usize::from(at.y - area.y)).min(lines.len() - 1);
        self.editor.jump((line, character_at(&lines[line], scroll.column + usize::from(at.x - area.x))), selecting);
    }

    /// Sets t to an integer or a breakpoint in that column, or else to the simplest fraction there.
    fn point_at_plot(&mut self, area: Rect, at: Position) {
        let Some(shape) = self.results.shape() else { return };
        let (from, to) = self.choices.window(&shape.span);
        // The window runs from the first column of dots to the last, and a cell has two.
        let dot = (&to - &from) / whole(i64::from(area.width) * 2 - 1);
        let middle = &from + &dot * whole(i64::from(at.x - area.x) * 4 + 1) / whole(2);
        let (low, high) = ((&middle - &dot).max(from), (&middle + &dot).min(to));
        let plain = simplest(&low, &high);
        let is_alone =
            |t: &Rational| *t <= high && shape.breakpoints.after(t).is_some_and(|next| (next - &high).is_positive());
        let breakpoint = shape.breakpoints.after(&low).filter(|t| is_alone(t) && !plain.is_integer());
        self.set_t(breakpoint.unwrap_or(plain));
    }
}

#[cfg(test)]
mod tests {
    use super::simplest;
    use crate::testing::number;

    #[test]
    fn the_simplest_fraction_has_the_least_denominator() {
        for (low, high, expected) in
            [("0.3", "0.4", "1/3"), ("3.14", "3.15", "22/7"), ("0.9", "1.1", "1"), ("0", "0.1", "0")]
        {
            assert_eq!(simplest(&number(low), &number(high)), number(expected));
        }
    }
}
