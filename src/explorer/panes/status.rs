//! The line under the answer: a notice, an error, the progress of long work, or else the polytope's facts.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, excuse, inset};
use crate::api::Format;
use crate::explorer::app::View;
use crate::explorer::queries::NOTATION;
use crate::explorer::widgets::{fit, theme};
use crate::explorer::worker::Activity;

const BAR_CELLS: usize = 12;

pub(super) fn lines(painter: &Painter, screen: Rect) -> Vec<Line<'static>> {
    let (app, width) = (painter.app, inset(screen).width);
    let sentence =
        |text: &str, style| painter.wrapped(text, style, width, Some(usize::from(screen.height / 7).clamp(1, 4)));
    if let Some(notice) = &app.notice {
        return sentence(&notice.text, if notice.is_warning { theme::WARNING } else { theme::GOOD });
    }
    if let Some(error) = app.results.input_error() {
        return sentence(&error.to_string(), theme::BAD);
    }
    if let Some(activity) = app.results.activity().filter(Activity::is_long) {
        return painter.wrapped(&progress(&activity), theme::ACCENT, width, Some(1));
    }
    // The other two views explain it in the pane that it leaves empty.
    if let Some(objection) = painter.objection().filter(|_| app.view == View::Checks || app.view == View::Picture) {
        return sentence(&objection, theme::WARNING);
    }
    if let Some((text, style)) = app.results.summary.error().map(excuse) {
        return sentence(&text, style);
    }
    let Some(model) = &app.results.model else { return vec![Line::default()] };
    let weighted =
        app.choices.weight.as_ref().map(|_| "The weight changes the totals only; the vertex panes show the count.");
    let if_empty = model.document.notes_if_empty().first().filter(|_| model.outline.polytope.is_empty());
    let note = if_empty.or(model.document.notes().first()).map(String::as_str).or(weighted);
    // Three tables need the line more, and they state the period themselves.
    if app.view == View::Residues && screen.height < 27 && note.is_none() {
        return Vec::new();
    }
    let facts = fit::line(painter.theme, &fit::brief(painter.theme, &facts(painter).join(" · "), 11), width.into());
    let is_current = painter.staleness(true).is_none();
    let mut lines = vec![Line::from(Span::styled(facts, if is_current { theme::PLAIN } else { theme::STALE }))];
    let room = usize::from(width).saturating_sub(lines[0].width() + 3);
    if let Some(note) = note {
        lines.extend(sentence(note, theme::WARNING));
    } else if let Some(about) = model.document.description().filter(|about| fit::width(painter.theme, about) <= room) {
        lines[0].push_span(painter.span(&format!("   {about}"), theme::MUTED));
    }
    lines
}

fn progress(Activity { work, progress, elapsed }: &Activity) -> String {
    let mut parts =
        vec![if progress.phase.is_empty() { format!("{work}…") } else { format!("{work}: {}", progress.phase) }];
    if progress.fraction > 0.0 {
        let filled = ((progress.fraction * BAR_CELLS as f64) as usize).min(BAR_CELLS);
        parts.push(format!(
            "{}{} {:.0}%",
            "█".repeat(filled),
            "░".repeat(BAR_CELLS - filled),
            progress.fraction * 100.0
        ));
    }
    parts.extend((progress.cones > 0).then(|| format!("{} cones", progress.cones)));
    parts.push(format!("{:.1} s", elapsed.as_secs_f64()));
    parts.join("  ")
}

fn facts(painter: &Painter) -> Vec<String> {
    let results = &painter.app.results;
    let Some(model) = &results.model else { return Vec::new() };
    let (polytope, format) = (&model.outline.polytope, model.document.format());
    let mut facts = Vec::from_iter((format != Format::Yaml).then(|| format!("read as {}", format.label())));
    let Some(dimension) = polytope.dimension() else { return [facts, vec!["empty".into()]].concat() };
    let ambient = polytope.ambient_dimension();
    facts.push(if dimension < ambient {
        format!("dim {dimension} in {}", NOTATION.power("R", ambient))
    } else {
        format!("dim {dimension}")
    });
    facts.extend(model.shape.as_ref().map(|shape| if shape.is_simple { "simple" } else { "not simple" }.into()));
    facts.extend(polytope.known_volume().get().map(|volume| format!("volume {}", NOTATION.rational(volume))));
    facts.extend(results.summary.current().zip(model.denominator()).map(
        |(summary, denominator)| match summary.periods {
            Some((period, _)) if *denominator > period.into() => {
                format!("period {period}, collapsed from {denominator}")
            }
            Some((period, _)) => format!("period {period}"),
            None => format!("period divides {denominator}"),
        },
    ));
    facts
}
