//! The closed formula in t, and the cases of the formula in a family's parameters.

use num_traits::{One, ToPrimitive};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, Placeholder, Requires, placeholder};
use crate::explorer::advice::worded;
use crate::explorer::app::Pane;
use crate::explorer::queries::{NOTATION, Sheet};
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::theme;
use crate::explorer::worker::{Query, Shown, Slot};

const CUT: &str = "cut short: :write has all of it";
/// With room to spare, a value is wrapped to this many lines.
const MOST_LINES: usize = 24;

pub(super) fn draw_in_t(painter: &mut Painter, area: Rect) {
    let (app, pane, title) = (painter.app, Pane::Formula, "Formula in t");
    let shown = painter.result(&app.results.formula_text, Requires::Totals);
    let shown = match app.results.formula.error().map_or(shown, |error| Err(placeholder(error))) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(pane, area, title, placeholder),
    };
    let (closed, cases) = (&shown.query.closed, shown.answer);
    let values = app.parameters().iter().map(|(name, value)| format!(", {name} = {}", NOTATION.rational(value)));
    let aside = format!("for all real t > 0{}", values.collect::<String>());
    let inner = painter.frame(pane, area, title, (&aside, theme::PLAIN));
    let theme = painter.theme;
    painter.theme = theme.exact();
    let value = cases.sheet.rows.first().map_or("0", |row| &row[2]);
    let mut head = painter.wrapped(&format!("{} = {value}", closed.left), theme::STRONG, inner.width, None);
    head.push(Line::default());
    head.extend(painter.wrapped(&closed.definition, theme::MUTED, inner.width, None));
    if let Some(reason) = app.no_formula() {
        let text = format!("There is no formula in the parameters: {}.", worded(reason));
        head.extend(painter.wrapped(&text, theme::MUTED, inner.width, None));
    }
    let nothing = Sheet::default();
    let position = painter.table(pane, inner, TableView { head, ..TableView::new(&nothing, [], true) }, shown.current);
    painter.theme = theme;
    painter.finish(area, shown.current, (if cases.is_cut { CUT } else { "" }, theme::MUTED), &position);
}

/// The last result that was made from the family's formula.
pub(super) fn of_family<'a, Q: Query>(painter: &Painter<'a>, slot: &'a Slot<Q>) -> Result<Shown<'a, Q>, Placeholder> {
    match painter.app.results.family_formula.error().or(slot.error()) {
        Some(error) => Err(placeholder(error)),
        None => slot.shown().ok_or_else(|| ("Computing…".into(), theme::MUTED)),
    }
}

pub(super) fn draw_cases(painter: &mut Painter, area: Rect) {
    let (app, pane) = (painter.app, Pane::Cases);
    let title = format!("Formula in {}", app.symbols().join(", "));
    let shown = match of_family(painter, &app.results.cases) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(pane, area, &title, placeholder),
    };
    let (closed, cases) = (&shown.query.closed, shown.answer);
    let held = app.results.symbols.shown().into_iter().flat_map(|symbols| &symbols.query.0.set);
    let notes = ["for all integers".into()]
        .into_iter()
        .chain(held.map(|(name, value)| format!("{name} = {}", NOTATION.rational(value))))
        .chain((!app.choices.t().is_one()).then(|| "t = 1".into()))
        .chain(app.choices.interior.then(|| "closed".into()))
        .chain(closed.has_rest().then(|| "0 outside the cases".into()));
    let inner = painter.frame(pane, area, &title, (&notes.collect::<Vec<String>>().join(", "), theme::PLAIN));
    let theme = painter.theme;
    painter.theme = theme.exact();
    let columns =
        [ViewColumn::right(0, theme::MUTED), ViewColumn::left(1, theme::PLAIN), ViewColumn::left(2, theme::PLAIN)];
    // Beside the map each case has one row, in its colour there.
    let first = cases.sheet.first.to_usize().filter(|_| painter.viewport.shows(Pane::Chambers));
    let row_style = |row: usize| first.map_or(theme::PLAIN, |first| theme::series(first + row));
    let mut table = TableView {
        row_style: &row_style,
        selected: cases.lit.clone().map(|row| (row, true)),
        is_loose: !shown.query.follows,
        mark: theme::LIT,
        most_lines: MOST_LINES,
        ..TableView::new(&cases.sheet, columns, app.full_screen)
    };
    if cases.sheet.rows.is_empty() {
        table.has_header = false;
        table.head = painter.wrapped(&format!("{} = 0", closed.left), theme::STRONG, inner.width, Some(1));
    } else if painter.viewport.is_wide || app.full_screen {
        table.head =
            [painter.wrapped(&closed.definition, theme::MUTED, inner.width, Some(1)), vec![Line::default()]].concat();
    }
    let position = painter.table(pane, inner, table, shown.current);
    painter.theme = theme;
    let (present, style) = match &cases.present {
        Some(Ok(value)) => (value.clone(), theme::KEY),
        Some(Err(error)) => placeholder(error),
        None => (String::new(), theme::PLAIN),
    };
    let position = if cases.is_cut && app.full_screen { format!("{CUT}  {position}") } else { position };
    painter.finish_for_family(area, shown.current, (&present, style), position.trim_end());
}
