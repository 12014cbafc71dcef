//! What all panes share: the frame, the message in place of a missing result, and the mark on a stale one.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::error::{Error, ErrorKind};
use crate::explorer::advice::worded;
use crate::explorer::app::{App, ClickTarget, Pane, Viewport};
use crate::explorer::keys::{self, Action};
use crate::explorer::widgets::table::{self, TableAreas, TableView};
use crate::explorer::widgets::theme::{self, Theme};
use crate::explorer::widgets::{self, cells, fit};
use crate::explorer::worker::{Query, Shown, Slot};

pub(super) struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub app: &'a App,
    pub viewport: &'a mut Viewport,
    pub theme: Theme,
    pub screen: Rect,
    pub cursor: Option<Position>,
}

/// A sentence with its style, in place of a result.
pub(super) type Placeholder = (String, Style);

/// What a pane builds on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Requires {
    Totals,
    /// A period, which some polytopes have without their hull.
    Denominator,
    /// The totals and the hull.
    Breakpoints,
    Cone,
}

/// A line of the screen without its first and last cell.
pub(super) fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(u16::from(area.width > 20), 0))
}

/// An error's message as a sentence.
pub(super) fn placeholder(error: &Error) -> Placeholder {
    (worded(error), if error.kind() == ErrorKind::Internal { theme::BAD } else { theme::WARNING })
}

impl<'a> Painter<'a> {
    pub fn span(&self, text: &str, style: Style) -> Span<'static> {
        Span::styled(self.theme.text(text).into_owned(), style)
    }

    /// Text in at most `height` lines, or whole if `height` is `None`.
    pub fn wrapped(&self, text: &str, style: Style, width: u16, height: Option<usize>) -> Vec<Line<'static>> {
        let lines = height.map_or_else(
            || fit::whole(self.theme, text, width.into()),
            |height| fit::lines(self.theme, text, width.into(), height),
        );
        lines.into_iter().map(|line| Span::styled(line, style).into()).collect()
    }

    pub fn put(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'static>>) {
        widgets::put(self.buffer, area, lines);
    }

    pub fn target(&mut self, area: Rect, target: ClickTarget) {
        self.viewport.targets.push((area, target));
    }

    /// Draws a border with a title, and gives the space inside it.
    pub fn frame(&mut self, pane: Pane, area: Rect, title: &str, aside: (&str, Style)) -> Rect {
        let is_focused = if self.app.dialog.is_some() { pane == Pane::Dialog } else { pane == self.app.focus };
        // With no colour to show the focus, the border's weight does.
        let kind = if is_focused && !self.theme.colour { BorderType::Thick } else { BorderType::Rounded };
        let block =
            Block::bordered().border_type(kind).border_style(if is_focused { theme::ACCENT } else { theme::MUTED });
        let inner = block.inner(area);
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        let title = fit::line(self.theme.exact(), title, usize::from(inner.width).saturating_sub(2));
        let room = usize::from(inner.width).saturating_sub(title.width() + 3);
        let mut spans = vec![Span::styled(format!(" {title} "), if is_focused { theme::KEY } else { theme::STRONG })];
        if !aside.0.is_empty() && room >= fit::width(self.theme, aside.0).min(5) {
            let text = fit::line(self.theme, aside.0, room);
            spans.extend((text.width() < room).then(|| Span::raw(" ")));
            spans.push(Span::styled(format!("{text} "), aside.1));
        }
        self.on_border(Rect { y: area.y, height: area.height.min(1), ..inner }, spans.into(), false);
        self.target(area, ClickTarget::Pane(pane));
        inner.inner(Margin::new(u16::from(area.width >= 36 || self.screen.width >= 110), 0))
    }

    fn on_border(&mut self, row: Rect, line: Line<'static>, flush_right: bool) {
        let width = cells(line.width()).min(row.width);
        let place = Rect { x: if flush_right { row.right() - width } else { row.x }, width, ..row };
        Clear.render(place, self.buffer);
        self.put(place, [line]);
    }

    /// Writes on the lower border, at its two ends. The right one has first call on the room.
    pub fn foot(&mut self, area: Rect, left: (&str, Style), right: &str) {
        let row = Rect { x: area.x + 1, y: area.bottom() - 1, width: area.width.saturating_sub(2), height: 1 };
        let mut room = usize::from(row.width);
        for (text, style, flush_right) in [(right, theme::MUTED, true), (left.0, left.1, false)] {
            if !text.is_empty() && room >= 2 + fit::width(self.theme, text).min(6) {
                let text = format!(" {} ", fit::line(self.theme, text, room - 2));
                room = room.saturating_sub(text.width() + 1);
                self.on_border(row, Span::styled(text, style).into(), flush_right);
            }
        }
    }

    /// Draws a table, and gives the note of its position.
    pub fn table(&mut self, pane: Pane, area: Rect, table: TableView, is_current: bool) -> String {
        self.table_with_headers(pane, area, table, is_current).0
    }

    /// The same, with the place of each column's header.
    pub fn table_with_headers(
        &mut self,
        pane: Pane,
        area: Rect,
        table: TableView,
        is_current: bool,
    ) -> (String, Vec<(Rect, usize)>) {
        let (mut scroll, is_selectable) = (self.viewport.scroll(pane), table.selected.is_some());
        let TableAreas { rows, headers } = table.draw(self.theme, area, self.buffer, &mut scroll);
        self.viewport
            .targets
            .extend(rows.into_iter().filter(|_| is_selectable).map(|(area, row)| (area, ClickTarget::Row(pane, row))));
        let note = table::position(&scroll).unwrap_or_default();
        self.viewport.scroll_mut(pane).used = scroll.used;
        // A stale sheet may not hold the row that the user has scrolled to.
        if is_current {
            *self.viewport.scroll_mut(pane) = scroll;
        }
        (note, headers)
    }

    /// A slot's last result, unless there is a reason why it will get no new one.
    pub fn result<Q: Query>(&self, slot: &'a Slot<Q>, needs: Requires) -> Result<Shown<'a, Q>, Placeholder> {
        let results = &self.app.results;
        let is_empty = results.is_empty();
        let needs_z = self.app.choices.order > 0 && self.app.choices.z.is_none() && !is_empty;
        let has_denominator = results.denominator().is_some();
        let needs_hull = needs_z || !(needs == Requires::Totals || (needs == Requires::Denominator && has_denominator));
        if let Some(waiting) = self.waiting_for_vertices().filter(|_| needs_hull) {
            return Err(waiting);
        }
        let upstream = match needs {
            Requires::Totals | Requires::Denominator | Requires::Breakpoints => {
                results.sum.error().or(results.value.error()).or(results.direction.error().filter(|_| needs_z))
            }
            _ if is_empty => return Err(("The polytope is empty, so it has no vertices.".into(), theme::MUTED)),
            _ => results.direction.error().or(results.corner.error()).or(results.cone.error()),
        };
        if let Some(error) = upstream.or(slot.error()) {
            return Err(placeholder(error));
        }
        slot.shown().ok_or_else(|| self.waiting())
    }

    /// What a pane says while the hull is not asked for, takes long, or is past its limit.
    pub fn waiting_for_vertices(&self) -> Option<Placeholder> {
        let hull = &self.app.results.hull;
        if self.app.is_interior_refused() {
            return Some(("The interior of a union is not counted.".into(), theme::MUTED));
        }
        if self.app.results.is_deferred() {
            return Some((format!("This needs the vertices; {} finds them.", keys::name(Action::Hull)), theme::MUTED));
        }
        let is_long = hull.activity().is_some_and(|activity| activity.is_long());
        let text = if hull.error().is_some() {
            "This needs the vertices, which are out of reach."
        } else {
            "Waiting for the vertices…"
        };
        (is_long || hull.error().is_some()).then(|| (text.into(), theme::MUTED))
    }

    pub fn waiting(&self) -> Placeholder {
        if let Some(name) = self.app.results.lacking().filter(|_| self.app.results.model.is_none()) {
            return (format!("This needs a value for {name}."), theme::MUTED);
        }
        let is_stuck = self.app.results.model.is_none() && self.app.results.input_error().is_some();
        (if is_stuck { "No polytope yet." } else { "Computing…" }.into(), theme::MUTED)
    }

    /// A whole pane that has only a sentence to show.
    pub fn placeholder(&mut self, pane: Pane, area: Rect, title: &str, (text, style): Placeholder) {
        let inner = self.frame(pane, area, title, ("", theme::PLAIN));
        let lines = self.wrapped(&text, style, inner.width, Some(inner.height.into()));
        let above = inner.height.saturating_sub(cells(lines.len())) / 2;
        self.put(
            Rect { y: inner.y + above, height: inner.height - above, ..inner },
            lines.into_iter().map(Line::centered),
        );
        // What is said of the last polytope need not be true of the text.
        if self.app.results.model.is_some() && !matches!(pane, Pane::Cases | Pane::Chambers) {
            self.finish(area, true, ("", theme::PLAIN), "");
        }
    }

    /// The label of a result that is not that of the text and choices on screen.
    pub fn staleness(&self, is_current: bool) -> Option<&'static str> {
        match self.app.results.input_error() {
            Some(_) => Some("last good"),
            None => (!is_current || !self.app.results.is_up_to_date()).then_some("updating"),
        }
    }

    /// Finishes a pane: a stale one is dimmed and labelled, and a current one gets its own notes.
    pub fn finish(&mut self, area: Rect, is_current: bool, left: (&str, Style), right: &str) {
        self.finish_with(area, self.staleness(is_current), left, right);
    }

    /// The same for the cases and their map, which rest on the text but not on the member that is on screen.
    pub fn finish_for_family(&mut self, area: Rect, is_current: bool, left: (&str, Style), right: &str) {
        let label = if self.app.results.symbols.error().is_some() { "last good" } else { "updating" };
        self.finish_with(area, (!is_current).then_some(label), left, right);
    }

    fn finish_with(&mut self, area: Rect, staleness: Option<&str>, left: (&str, Style), right: &str) {
        match staleness {
            Some(label) => {
                self.buffer.set_style(area, theme::STALE);
                self.foot(area, (label, theme::WARNING), "");
            }
            None => self.foot(area, left, right),
        }
    }
}
