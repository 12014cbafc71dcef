//! The line under the answer: a notice, an error, the progress of long work, or else the polytope's facts.

use num_traits::{Signed, Zero};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inset, placeholder};
use crate::api::Format;
use crate::exact::Rational;
use crate::explorer::advice::worded;
use crate::explorer::app::Pane;
use crate::explorer::keys::{self, Action, InputField, View};
use crate::explorer::queries::{NOTATION, indexed};
use crate::explorer::widgets::{fit, theme};
use crate::explorer::worker::Activity;

const BAR_CELLS: usize = 12;

pub(super) fn lines(painter: &Painter, screen: Rect) -> Vec<Line<'static>> {
    let (app, width) = (painter.app, inset(screen).width);
    let sentence = |text: &str, style| {
        let lines = fit::lines(painter.theme.exact(), text, width.into(), usize::from(screen.height / 7).clamp(1, 4));
        lines.into_iter().map(|line| Line::styled(line, style)).collect::<Vec<_>>()
    };
    if let Some(notice) = &app.notice {
        return sentence(&notice.text, if notice.is_warning { theme::WARNING } else { theme::GOOD });
    }
    if let Some(name) = app.results.lacking() {
        let long = app.results.activity().filter(Activity::is_long).map(|own| progress(&own));
        let long = long.map(|text| painter.wrapped(&text, theme::ACCENT, width, Some(1)));
        return [sentence(&how_to_set(painter, name), theme::WARNING), long.unwrap_or_default()].concat();
    }
    if let Some(error) = app.results.input_error() {
        let line = error.line().map(|line| format!("line {line}: ")).unwrap_or_default();
        return sentence(&(line + &worded(error)), theme::BAD);
    }
    if let Some(text) = dragging(painter) {
        return painter.wrapped(&text, theme::VERTEX, width, Some(1));
    }
    // Work on the vertices should not look as if the answer were still to come, and it may never end.
    if let Some(hull) = app.results.hull.activity().filter(Activity::is_long) {
        let answer = app.results.value.activity().filter(Activity::is_long).map(|own| progress(&own));
        let exact = app.results.value.current().map(|_| "the value above needs no vertices".into());
        let first = [facts(painter), exact.into_iter().collect()].concat().join(" · ");
        let second = answer.into_iter().chain([progress(&hull)]).collect::<Vec<_>>().join("    ");
        let style = if painter.staleness(true).is_none() { theme::PLAIN } else { theme::STALE };
        return [
            painter.wrapped(&first, style, width, Some(1)),
            painter.wrapped(&second, theme::ACCENT, width, Some(1)),
        ]
        .concat();
    }
    if let Some(activity) = app.results.activity().filter(Activity::is_long) {
        return painter.wrapped(&progress(&activity), theme::ACCENT, width, Some(1));
    }
    if app.is_interior_refused() {
        return sentence(&format!("{} goes back to the region itself.", keys::name(Action::Interior)), theme::WARNING);
    }
    if let Some((text, style)) = app.results.hull.error().map(placeholder) {
        return sentence(&format!("No vertices: {text}"), style);
    }
    if let Some((text, style)) = app.results.summary.error().map(placeholder) {
        return sentence(&text, style);
    }
    let Some(model) = &app.results.model else { return vec![Line::default()] };
    let weighted =
        app.choices.weight.as_ref().map(|_| "The weight changes the totals only; the vertex panes show the count.");
    let objection = objection(painter);
    let if_empty = model.document.notes_if_empty().first().filter(|_| model.outline.polytope.is_empty());
    let is_origin =
        app.choices.t().is_zero() && app.results.sum.current().is_some_and(|sum| sum.question.origin.is_some());
    let origin = is_origin.then_some("At t = 0 the origin is tested by itself; the workings are those of t > 0.");
    let note = objection.as_ref().or(if_empty).or(model.document.notes().first()).map(String::as_str);
    let deferred = deferred(painter);
    let note = origin.or(note).or(deferred.as_deref()).or(weighted);
    // Three tables need the line more, and they state the period themselves.
    if (app.view == View::Residues || app.tour.is_some()) && screen.height < 27 && note.is_none() {
        return Vec::new();
    }
    let facts = fit::line(painter.theme, &fit::brief(painter.theme, &facts(painter).join(" · "), 24), width.into());
    let is_current = painter.staleness(true).is_none();
    let mut lines = vec![Line::from(Span::styled(facts, if is_current { theme::PLAIN } else { theme::STALE }))];
    let room = usize::from(width).saturating_sub(lines[0].width() + 3);
    if let Some(note) = note {
        lines.extend(sentence(note, theme::WARNING));
    } else if let Some(about) = app.description().filter(|about| fit::width(painter.theme, about) <= room) {
        lines[0].push_span(Span::styled(format!("   {}", painter.theme.exact().text(about)), theme::MUTED));
    }
    lines
}

/// What is left undone for a polytope that may have very many vertices, and how to ask for it.
fn deferred(painter: &Painter) -> Option<String> {
    let results = &painter.app.results;
    let (hull, residues) = (keys::name(Action::Hull), keys::name(Action::Show(View::Residues)));
    let lacks_constituent = results.value.current().is_some_and(|value| value.constituent.is_none());
    let more = (lacks_constituent && results.denominator().is_some())
        .then(|| format!(", and {residues} for the constituents"));
    results.is_deferred().then(|| format!("The hull may be huge. Press {hull} for it{}.", more.unwrap_or_default()))
}

/// For a family that has no member yet.
fn how_to_set(painter: &Painter, first: &str) -> String {
    let app = painter.app;
    let others = app.symbols().iter().filter(|name| *name != first && app.value_of(name).is_none());
    let names: Vec<&str> = [first].into_iter().chain(others.map(String::as_str)).collect();
    let (set, step) = (keys::command(Action::Type(InputField::Setting)), keys::name(Action::Parameter(1)));
    let other_way = match () {
        () if painter.viewport.shows(Pane::Chambers) => "click in the map".into(),
        () => format!("step from 1 with the keys `{step}`"),
    };
    format!("No value yet for {}. Give one with {set} {first} VALUE, or {other_way}.", names.join(", "))
}

/// Why the user's z is not the one in the vertex panes.
fn objection(painter: &Painter) -> Option<String> {
    let (results, chosen_z) = (&painter.app.results, painter.app.results.direction.current()?);
    let (cause, z) = (chosen_z.objection.as_ref()?.message(), NOTATION.vector(chosen_z.generic.entries()));
    let is_split = painter.app.choices.weight.is_none() && results.counts_at_vertices(&painter.app.choices);
    let way = if is_split { "S is summed with it, but the vertex panes show the count, at" } else { "Using" };
    Some(format!("{cause}. {way} z = {z} instead."))
}

/// What is being dragged, where it is, and its step.
fn dragging(painter: &Painter) -> Option<String> {
    let (app, results) = (painter.app, &painter.app.results);
    let (level, step) =
        (&app.choices.hold.as_ref()?.level, NOTATION.rational(&Rational::new(1.into(), app.grab.as_ref()?.q.big())));
    let held = if app.choices.hold.as_ref()?.is_point {
        match results.corner.current().filter(|_| results.is_up_to_date()) {
            Some(corner) if corner.vertex.point() == level => {
                format!("{} = {}", indexed("v", corner.number + 1), corner.text)
            }
            Some(_) => format!("{}, which is no vertex now,", NOTATION.point(level)),
            None => NOTATION.point(level),
        }
    } else {
        let is_turned = level[1..].iter().find(|a| !a.is_zero()).is_some_and(Signed::is_negative);
        let signed = |a: &Rational| if is_turned { -a } else { a.clone() };
        let names = results.model.as_ref()?.document.variables().iter().map(|name| NOTATION.variable(name));
        let sum = NOTATION.sum(level[1..].iter().map(|a| signed(a).into()).zip(names));
        format!("{sum} {} {}", if is_turned { '≤' } else { '≥' }, NOTATION.rational(&-signed(&level[0])))
    };
    let z = results
        .direction
        .current()
        .filter(|own| own.objection.is_some())
        .map(|_| "; z is not generic here, so another is used");
    Some(format!("Dragging {held} in steps of {step}{}", z.unwrap_or_default()))
}

fn progress(Activity { work, progress, elapsed }: &Activity) -> String {
    let mut parts = vec![if ["", work].contains(&progress.phase) {
        format!("{work}…")
    } else {
        format!("{work}: {}", progress.phase)
    }];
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
    facts.extend(model.shape.as_ref().map(|shape| match shape.parts.len() {
        0 => if shape.is_simple { "simple" } else { "not simple" }.into(),
        1 => "convex region".into(),
        parts => format!("{parts} parts"),
    }));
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
