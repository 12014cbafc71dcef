//! The editor's pane.

use ratatui::layout::Rect;

use super::painter::Painter;
use crate::explorer::app::{ClickTarget, Pane};
use crate::explorer::widgets::text_field::TextField;
use crate::explorer::widgets::{table, theme};

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (app, text) = (painter.app, painter.app.editor.text());
    let title = if app.editing { "Editing" } else { "Polytope" };
    let inner =
        painter.frame(Pane::Polytope, area, title, (if app.is_modified() { "unsaved" } else { "" }, theme::WARNING));
    let error = app.results.input_error();
    let fault = error.and_then(|error| error.place()).and_then(|place| {
        let line_start = text.get(..place.span.start)?.rfind('\n').map_or(0, |end| end + 1);
        Some((place.line - 1, place.span.start - line_start..place.span.end.saturating_sub(line_start)))
    });
    let field = TextField {
        editor: &app.editor,
        has_cursor: app.editing && app.dialog.is_none(),
        fault,
        is_coloured: true,
        is_outdated: app.is_description_outdated(),
    };
    let scroll = painter.viewport.scroll_mut(Pane::Polytope);
    painter.cursor = field.draw(inner, painter.buffer, scroll);
    let (line, character) = app.editor.cursor();
    let position = if app.editing { Some(format!("{}:{}", line + 1, character + 1)) } else { table::position(scroll) };
    let state = match (error, app.results.reading.current()) {
        (Some(error), _) => (error.line().map_or("✗ error".into(), |line| format!("✗ line {line}")), theme::BAD),
        (None, document) => {
            (document.map(|reading| reading.document.format().label().into()).unwrap_or_default(), theme::MUTED)
        }
    };
    painter.foot(area, (&state.0, state.1), &position.unwrap_or_default());
    painter.target(inner, ClickTarget::Text);
}
