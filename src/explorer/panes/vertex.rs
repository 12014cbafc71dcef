//! The selected cone: its edge matrix W, its index, and the points of its parallelepiped.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, Requires};
use crate::explorer::app::Pane;
use crate::explorer::keys::{self, Action};
use crate::explorer::queries::indexed;
use crate::explorer::queries::workings::ConePoints;
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::{cells, fit, theme};

/// An entry of W is not shortened to fewer cells than this.
const LEAST_ENTRY: usize = 7;
/// The cells of "W = " and the two brackets.
const MATRIX_MARGIN: usize = 6;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let whole = painter.app.full_screen;
    let shown = match painter.result(&painter.app.results.points, Requires::Cone) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Vertex, area, "Vertex", placeholder),
    };
    let (cone, points) = (&shown.query.cone, shown.answer);
    let title = format!("Vertex {}/{}", cone.corner.number + 1, cone.corner.vertex_count);
    let inner = painter.frame(Pane::Vertex, area, &title, (&cone.corner.text, theme::VERTEX));
    let mut head = Vec::new();
    if whole {
        head = painter.wrapped(&format!("v = {}", cone.corner.text), theme::VERTEX, inner.width, None);
    }
    let depth = (!whole).then_some(1 + usize::from(inner.height >= 18));
    let motion = painter.app.results.motion.shown().filter(|own| own.current && own.query.corner == cone.corner);
    let part = cone
        .corner
        .part
        .as_ref()
        .map(|(name, own)| if own.is_empty() { name.clone() } else { format!("{name}: {own}") });
    let lattice = points.lattice.as_ref().map(|(name, text)| (format!("{name} = {text}"), theme::GOOD));
    let about = part.into_iter().chain(motion.and_then(|own| own.answer.clone())).map(|text| (text, theme::VERTEX));
    let lines = |(text, style): (String, Style)| painter.wrapped(&text, style, inner.width, depth);
    let (about, lattice): (Vec<_>, _) = (about.flat_map(lines).collect(), lattice.map(lines).unwrap_or_default());
    let rest = Rect { height: inner.height.saturating_sub(cells(about.len() + lattice.len())), ..inner };
    head.extend([about, facts(painter, points, rest, whole), lattice].concat());
    head.extend((usize::from(inner.height) >= head.len() + 11).then(Line::default));
    let in_edges = ViewColumn { optional: !whole, ..ViewColumn::left(1, theme::PLAIN) };
    let columns = [ViewColumn::left(0, theme::PLAIN), in_edges, ViewColumn::right(2, theme::MOMENT)];
    let point = painter.app.choices.point.clone().map(|row| (row.min(&points.list.len - 1), true));
    let selected = point.or_else(|| Some((painter.viewport.scroll(Pane::Vertex).row, false)));
    let mut table = TableView { head, selected, mark: theme::LIT, ..TableView::new(&points.list, columns, whole) };
    if points.list.rows.is_empty() {
        table.has_header = false;
        table.tail =
            painter.wrapped("At this t the affine hull misses the lattice.", theme::PLAIN, inner.width, Some(3));
    }
    let position = painter.table(Pane::Vertex, inner, table, shown.current);
    painter.finish(area, shown.current, (&cone.label().unwrap_or_default(), theme::VERTEX), &position);
}

/// W, with the other facts beside it while they fit there, and then below.
fn facts(painter: &Painter, points: &ConePoints, inner: Rect, whole: bool) -> Vec<Line<'static>> {
    let (width, height) = (usize::from(inner.width), usize::from(inner.height));
    let fact = |row: &Vec<String>| format!("{}{}{}", row[0], if row[0] == "index" { " " } else { " = " }, row[1]);
    let mut facts = points.facts.rows.iter().map(fact).peekable();
    // W may take all the lines that the other facts and the first points leave.
    let room = height.saturating_sub(4 + points.list.rows.len().min(2)).max(height / 2);
    let is_short = whole || points.matrix.rows.len() <= room;
    let mut lines = matrix(painter, points, width, whole).filter(|_| is_short).unwrap_or_default();
    for line in &mut lines {
        let Some(fact) = facts.next_if(|fact| line.width() + 2 + fit::width(painter.theme, fact) <= width) else {
            break;
        };
        line.push_span(painter.span(&format!("  {fact}"), theme::PLAIN));
    }
    let (sheet, depth) = (&points.matrix, (!whole).then_some(1));
    if lines.is_empty() && (whole || sheet.header.len() <= room) {
        let edge = |j: usize| sheet.rows.iter().map(|row| row[j].as_str()).collect::<Vec<_>>().join(", ");
        let edges = sheet.header.iter().enumerate().map(|(j, name)| format!("{name} = ({})", edge(j)));
        lines.extend(edges.flat_map(|edge| painter.wrapped(&edge, theme::PLAIN, inner.width, depth)));
    } else if lines.is_empty() && !sheet.header.is_empty() {
        let note =
            format!("W is {}×{}: {} shows it", sheet.rows.len(), sheet.header.len(), keys::name(Action::FullScreen));
        lines = painter.wrapped(&note, theme::MUTED, inner.width, depth);
    }
    // The index always shows. The others are in the next pane too, or in full screen.
    let below =
        if whole || height >= lines.len() + 12 { 3 } else { usize::from(facts.len() == points.facts.rows.len()) };
    lines.extend(facts.take(below).flat_map(|fact| painter.wrapped(&fact, theme::PLAIN, inner.width, depth)));
    let open = points.open.iter().zip(1..).filter(|(open, _)| **open).map(|(_, j)| indexed("λ", j));
    let depth = depth.map(|_| 1 + usize::from(height >= 14));
    let is_narrow = depth == Some(1) && width < 44;
    let text = match &open.collect::<Vec<_>>()[..] {
        [] => return lines,
        [one] => format!("face {one} = 0 is left out"),
        several if is_narrow => format!("left out: {} = 0", several.join(", ")),
        several => format!("left out: the faces where {} is 0", several.join(" or ")),
    };
    lines.extend(painter.wrapped(&text, theme::GOOD, inner.width, depth));
    lines
}

/// `None` if it has no columns or cannot be made to fit.
fn matrix(painter: &Painter, points: &ConePoints, width: usize, whole: bool) -> Option<Vec<Line<'static>>> {
    let sheet = &points.matrix;
    let natural: Vec<usize> = sheet.widest.iter().enumerate().map(|(j, &i)| sheet.rows[i][j].width()).collect();
    let widest = natural.iter().copied().max()?;
    let fits = |cap: &usize| MATRIX_MARGIN + natural.iter().map(|own| own.min(cap) + 1).sum::<usize>() - 1 <= width;
    let cap = (if whole { widest } else { LEAST_ENTRY.min(widest) }..=widest.min(width)).rev().find(fits)?;
    let last = sheet.rows.len() - 1;
    let line = |(i, row): (usize, &Vec<String>)| {
        let (open, close) = match i {
            _ if last == 0 => ("[", "]"),
            0 => ("⎡", "⎤"),
            _ if i == last => ("⎣", "⎦"),
            _ => ("⎢", "⎥"),
        };
        let entry = |(j, text): (usize, &String)| {
            let room = natural[j].min(cap);
            let text = format!("{:>1$}", fit::line(painter.theme, text, room), room + usize::from(j > 0));
            Span::styled(text, if points.open[j] { theme::GOOD } else { theme::PLAIN })
        };
        let start = [Span::raw(if i == last / 2 { "W = " } else { "    " }), painter.span(open, theme::MUTED)];
        start.into_iter().chain(row.iter().enumerate().map(entry)).chain([painter.span(close, theme::MUTED)]).collect()
    };
    Some(sheet.rows.iter().enumerate().map(line).collect())
}
