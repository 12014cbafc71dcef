//! The plot over real t. Each curve has a lane and a scale of its own, since their sizes differ widely.
//! A constant has only a line of text.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, Requires};
use crate::api::plot::position;
use crate::explorer::app::{ClickTarget, Pane, PlotMode};
use crate::explorer::queries::plot::{Graph, Trace, UnitPoint};
use crate::explorer::queries::{NOTATION, indexed};
use crate::explorer::widgets::sketch::LineDrawing;
use crate::explorer::widgets::{cells, fit, theme};

const LEAST_LANE: usize = 2;
/// Constants get a line each only while the curves keep this many.
const GOOD_LANE: usize = 5;
/// A label that would be cut to fewer cells than this is left out.
const LEAST_LABEL: usize = 5;
/// Jumps get a whole character each when they are this many cells apart on average.
const ROOM_FOR_A_JUMP: usize = 5;

/// The exact values at the cursor, if they are current.
fn readout(painter: &Painter) -> Option<String> {
    let (results, choices) = (&painter.app.results, &painter.app.choices);
    let named = |symbol: &str, texts: &[String], only: Option<usize>| {
        let chosen = texts.iter().enumerate().filter(|(r, _)| only.is_none_or(|only| only == *r));
        chosen.map(|(r, text)| format!("{} = {text}", indexed(symbol, r))).collect::<Vec<_>>().join("   ")
    };
    let values = match choices.plot {
        PlotMode::Coefficients => named("c", &results.value.current()?.constituent.as_ref()?.coefficient_texts, None),
        PlotMode::Coefficient(r) => {
            named("c", &results.value.current()?.constituent.as_ref()?.coefficient_texts, Some(r))
        }
        PlotMode::Total => {
            format!("{} = {}", results.sum.current()?.question.symbol(), results.value.current()?.text)
        }
        PlotMode::Moments => named("μ", &results.terms.current()?.moments, None),
        PlotMode::Share if results.cone.current()?.label().is_some() => {
            named("c", &results.share.current()?.coefficient_texts, None)
        }
        PlotMode::Share => named("c", &results.terms.current()?.share.coefficient_texts, None),
    };
    (!values.is_empty()).then(|| format!("at t = {}:  {values}", NOTATION.rational(&choices.t())))
}

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let app = painter.app;
    // The gutter is fixed, so that the width that is plotted for does not depend on the plot.
    let gutter = (area.width / 10).clamp(4, 10).min(area.width / 3);
    painter.viewport.plot_columns = usize::from(area.width.saturating_sub(gutter + 4)).max(1);
    let needs = match app.choices.plot {
        PlotMode::Share | PlotMode::Moments => Requires::Cone,
        _ => Requires::Breakpoints,
    };
    let nothing = || ("Every count is 0, so there is nothing to plot.".into(), theme::MUTED);
    let shown = painter.result(&app.results.chart, needs).and_then(|shown| match shown.answer.traces.is_empty() {
        true if shown.current => Err(nothing()),
        true => Err(painter.waiting()),
        false => Ok(shown),
    });
    let shown = match shown {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Plot, area, "Plot", placeholder),
    };
    let (chart, readout) = (shown.answer, readout(painter).filter(|_| shown.current).unwrap_or_default());
    let mut title = shown.query.subject.title() + if chart.plot.sampled { ", sampled" } else { "" };
    let (mut curves, mut levels): (Vec<&Trace>, Vec<&Trace>) =
        chart.traces.iter().partition(|trace| trace.level.is_none());
    let height = usize::from(area.height - 2 - u16::from(app.full_screen));
    // A constant that is left out has its value in the readout.
    let all = chart.left_out + if curves.is_empty() { levels.len() } else { curves.len() };
    curves.truncate(((height + 1) / (LEAST_LANE + 1)).max(1));
    levels.truncate(height.saturating_sub(curves.len() * (GOOD_LANE + 1)));
    let drawn = if curves.is_empty() { levels.len() } else { curves.len() };
    if drawn < all {
        title += &format!(", {drawn} of {all}");
    }
    let mut inner =
        painter.frame(Pane::Plot, area, &title, (if app.full_screen { "" } else { &readout }, theme::PLAIN));
    if app.full_screen {
        let lines = painter.wrapped(&readout, theme::PLAIN, inner.width, Some(usize::from(inner.height / 2)));
        let used = cells(lines.len());
        painter.put(inner, lines);
        (inner.y, inner.height) = (inner.y + used, inner.height - used);
    }
    let window =
        Rect { x: area.x + gutter + 2, width: area.width.saturating_sub(gutter + 4), ..inner }.intersection(area);
    let cursor = position(&app.choices.t(), &chart.plot.from, &chart.plot.to);
    let pitch = if curves.is_empty() { (usize::from(window.height) / levels.len().max(1)).clamp(1, 2) } else { 1 };
    let for_levels = if levels.is_empty() { 0 } else { cells(pitch * levels.len() + usize::from(!curves.is_empty())) };
    let for_curves = if curves.is_empty() { Length(0) } else { Fill(1) };
    let [upper, lower] = Layout::vertical([for_curves, Length(for_levels)]).areas(window);
    let lanes = Layout::vertical(vec![Fill(1); curves.len()]).spacing(1).split(upper);
    let with_gutter = |lane: Rect| Rect { x: lane.x.saturating_sub(gutter + 1), width: gutter + 1, ..lane };
    for (trace, &lane) in curves.iter().zip(lanes.iter()).filter(|(_, lane)| !lane.is_empty()) {
        draw_lane(painter, lane, trace, chart.plot.sampled, cursor);
        draw_gutter(painter, with_gutter(lane), trace);
        if lane.bottom() < window.bottom() {
            let rule = Rect { x: area.x + 1, y: lane.bottom(), width: area.width - 2, height: 1 };
            painter.put(rule, [Span::styled("┈".repeat(rule.width.into()), theme::MUTED).into()]);
        }
    }
    for (trace, row) in levels.iter().zip(lower.rows().skip(usize::from(!curves.is_empty())).step_by(pitch)) {
        draw_level(painter, with_gutter(row), row, trace);
    }
    draw_ticks(painter, Rect { y: area.bottom() - 1, height: 1, ..window }, chart);
    painter.target(window, ClickTarget::Window);
    painter.finish(area, shown.current, ("", theme::PLAIN), "");
}

/// A constant's name and value, with a mark wherever it is not 0 if that is only at isolated t.
fn draw_level(painter: &mut Painter, gutter: Rect, row: Rect, trace: &Trace) {
    let (style, mut sketch) = (theme::series(trace.number), LineDrawing::new(row));
    let text =
        fit::line(painter.theme, &format!(" = {}", trace.level.as_deref().unwrap_or_default()), row.width.into());
    let right = sketch.corner().0;
    trace.closed.iter().for_each(|place| sketch.mark((place.0 * right, 0.0), '●', style));
    sketch.draw(painter.buffer);
    painter.put(gutter, [painter.span(&trace.name, style.patch(theme::STRONG)).into()]);
    painter.put(
        Rect { x: gutter.right().saturating_sub(1), width: 1, ..gutter },
        [painter.span("│", theme::MUTED).into()],
    );
    painter.put(Rect { x: row.x + 1, width: row.width.saturating_sub(1), ..row }, [Line::from(text)]);
}

fn draw_lane(painter: &mut Painter, lane: Rect, trace: &Trace, is_sampled: bool, cursor: f64) {
    let (mut sketch, style) = (LineDrawing::new(lane), theme::series(trace.number));
    let (right, top) = sketch.corner();
    let dot = |&(x, y): &UnitPoint| (x * right, y * top);
    for stroke in &trace.pinned {
        let ends = stroke.iter().zip(stroke.iter().skip(1).chain(stroke.last()));
        ends.for_each(|(from, to)| sketch.line(dot(from), dot(to), theme::MUTED));
    }
    for pair in trace.strokes.iter().flat_map(|stroke| stroke.windows(2)) {
        sketch.line(dot(&pair[0]), dot(&pair[1]), style);
    }
    trace.closed.iter().for_each(|place| sketch.dot(dot(place), style));
    if !is_sampled && lane.height > 3 && trace.closed.len() * ROOM_FOR_A_JUMP <= lane.width.into() {
        trace.open.iter().for_each(|place| sketch.mark(dot(place), '○', style));
        trace.closed.iter().for_each(|place| sketch.mark(dot(place), '●', style));
    }
    trace.integers.iter().for_each(|place| sketch.mark(dot(place), '◆', style));
    (0..lane.height).for_each(|row| sketch.backdrop((cursor * right, f64::from(row) * 4.0), '│', theme::MUTED));
    sketch.draw(painter.buffer);
}

/// The curve's name, and the ends and the zero of its axis.
fn draw_gutter(painter: &mut Painter, area: Rect, Trace { name, number, axis, .. }: &Trace) {
    let sketch = LineDrawing::new(area);
    let zero = axis.zero.and_then(|zero| sketch.cell((0.0, zero * sketch.corner().1))).map(|cell| cell.y);
    // In a lane of two rows the name shares one with a label, and takes that of the shorter.
    let name_row = area.y + (area.height - u16::from(axis.high.width() <= axis.low.width())) / 2;
    let line = |y: u16| {
        let name = painter.span(name, theme::series(*number).patch(theme::STRONG));
        let name = Some(name).filter(|name| y == name_row && name.width() < area.width.into());
        let label = match y {
            _ if area.height == 1 => "",
            _ if y == area.y => &axis.high,
            _ if y + 1 == area.bottom() => &axis.low,
            _ if Some(y) == zero => "0",
            _ => "",
        };
        let room = usize::from(area.width - 1).saturating_sub(name.as_ref().map_or(0, Span::width));
        let for_label = room.saturating_sub(name.is_some().into());
        let label = if for_label < label.width().min(LEAST_LABEL) {
            String::new()
        } else {
            fit::line(painter.theme, label, for_label)
        };
        let rule = if label.is_empty() { "│" } else { "┤" };
        Line::from_iter(name.into_iter().chain([painter.span(&format!("{label:>room$}{rule}"), theme::MUTED)]))
    };
    let lines: Vec<Line> = (area.top()..area.bottom()).map(line).collect();
    painter.put(area, lines);
}

/// Exact labels on the lower border, each just after its tick.
fn draw_ticks(painter: &mut Painter, row: Rect, chart: &Graph) {
    let (sketch, mut free) = (LineDrawing::new(row), 0);
    for (place, label) in &chart.ticks {
        let Some(cell) = sketch.cell((place * sketch.corner().0, 0.0)) else { continue };
        let label = fit::brief(painter.theme, label, 9);
        let width = cells(label.width());
        // The last label goes before its tick, where there is room.
        let (x, text) = match cell.x.saturating_add(width) <= row.right() {
            true => (cell.x, format!("┴{label}")),
            false => (cell.x.saturating_sub(width), format!("{label}┴")),
        };
        if x >= free.max(row.x) {
            painter.put(Rect { x, width: width + 1, ..row }, [Span::styled(text, theme::MUTED).into()]);
            free = x + width + 2;
        }
    }
}
