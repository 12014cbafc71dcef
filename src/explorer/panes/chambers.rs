//! The map of the cases in two parameters. Each has its own colour and its own sign, and the present one is solid.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::formula::of_family;
use super::painter::Painter;
use crate::explorer::app::{ClickTarget, Pane};
use crate::explorer::queries::chambers::GridPoint;
use crate::explorer::widgets::{cells, fit, theme};

const SIGNS: [&str; 5] = ["● ", "▲ ", "◇ ", "■ ", "○ "];
/// The cells left of the grid, for the values of the second parameter.
const MARGIN: u16 = 5;
/// The values stand at every so many nodes, across and up.
const TICKS: GridPoint = [4, 2];

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (app, pane, title) = (painter.app, Pane::Chambers, "Chambers");
    let names = app.symbols();
    let aside = if let [across, up] = names { format!("{across} across, {up} up") } else { String::new() };
    let inner = painter.frame(pane, area, title, (&aside, theme::PLAIN));
    let room = [inner.width.saturating_sub(MARGIN) / 2, inner.height.saturating_sub(1)];
    painter.viewport.map_size = room.map(usize::from);
    let shown = match of_family(painter, &app.results.map) {
        Ok(shown) if shown.query.size == painter.viewport.map_size => shown,
        Ok(_) if room.contains(&0) => return,
        Ok(_) => return painter.placeholder(pane, area, title, ("Computing…".into(), theme::MUTED)),
        Err(placeholder) => return painter.placeholder(pane, area, title, placeholder),
    };
    let (map, grid) = (shown.answer, Rect::new(inner.x + MARGIN, inner.y, 2 * room[0], room[1]));
    let lit = map.present.and_then(|(_, case)| case);
    let sign = |case: &Option<usize>| match *case {
        None => Span::styled("· ", theme::MUTED),
        Some(case) => {
            Span::styled(if Some(case) == lit { "██" } else { SIGNS[case % SIGNS.len()] }, theme::series(case))
        }
    };
    let lines: Vec<Line> = map.cases.iter().rev().map(|row| row.iter().map(sign).collect()).collect();
    painter.put(grid, lines);

    let write = |painter: &mut Painter, (x, y): (u16, u16), text: String, style: Style| {
        let line = Line::from(Span::styled(text, style));
        let place = Rect::new(x, y, cells(line.width()), 1);
        if place.right() <= inner.right() {
            painter.put(place, [line]);
        }
    };
    let cell = |[x, y]: GridPoint| (grid.x + 2 * cells(x), grid.bottom() - 1 - cells(y));
    for &(case, node) in &map.labels {
        write(painter, cell(node), format!("{:<2}", case + 1), theme::series(case).patch(theme::STRONG).reversed());
    }
    if let Some((node, _)) = map.present {
        write(painter, cell(node), "◉ ".into(), theme::LIT);
    }
    for (axis, every) in TICKS.into_iter().enumerate() {
        let zero = map.ticks[axis].iter().position(|text| text == "0").unwrap_or(0);
        for (k, text) in map.ticks[axis].iter().enumerate().skip(zero % every).step_by(every) {
            let width = if axis == 0 { 2 * TICKS[0] } else { MARGIN.into() } - 1;
            let (text, (x, y)) = (fit::line(painter.theme, text, width), cell([k * (1 - axis), k * axis]));
            let (at, text) = if axis == 0 { ((x, y + 1), text) } else { ((inner.x, y), format!("{text:>width$}")) };
            write(painter, at, text, theme::MUTED);
        }
    }
    painter.target(grid, ClickTarget::Map);
    let step = if map.step.is_one() { String::new() } else { format!("steps of {}", map.step) };
    painter.finish_for_family(area, shown.current, ("a click sets both", theme::MUTED), &step);
}
