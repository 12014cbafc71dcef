//! The help: the table of keys, and the mathematics of each pane, the focused one first.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::Painter;
use crate::exact::sorting;
use crate::explorer::app::{HelpPage, Pane};
use crate::explorer::keys::{self, Action, GROUPS, Mode};
use crate::explorer::queries::Sheet;
use crate::explorer::widgets::table::TableView;
use crate::explorer::widgets::theme;

/// Sections are headed `## Pane: Title`, with the pane as the code names it.
const MATHEMATICS: &str = include_str!("../../../assets/help.md");
const KEYS_WIDTH: u16 = 16;

pub(super) fn draw(painter: &mut Painter, area: Rect, page: HelpPage) {
    let (title, other) = if page == HelpPage::Keys { ("Keys", "the mathematics") } else { ("Mathematics", "the keys") };
    let aside = format!("{} for {other}", keys::hint(Mode::Dialog, Action::Focus(1)).0);
    let inner = painter.frame(Pane::Dialog, area, title, (&aside, theme::MUTED));
    let lines =
        if page == HelpPage::Keys { key_lines(painter, inner.width) } else { mathematics(painter, inner.width) };
    let nothing = Sheet::default();
    let position =
        painter.table(Pane::Dialog, inner, TableView { head: lines, ..TableView::new(&nothing, [], true) }, true);
    painter.foot(area, ("", theme::PLAIN), &position);
}

fn key_lines(painter: &Painter, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for group in GROUPS {
        lines.push(painter.span(group.title, theme::STRONG).into());
        for binding in group.bindings {
            let labels = Some(binding.keys()).filter(|keys| !keys.is_empty()).unwrap_or_else(|| binding.commands());
            let mut keys = painter.theme.text(&labels.join(" ")).into_owned();
            for mut line in painter.wrapped(binding.help, theme::PLAIN, width.saturating_sub(KEYS_WIDTH), None) {
                line.spans.insert(
                    0,
                    Span::styled(
                        format!("  {:<1$}", std::mem::take(&mut keys), usize::from(KEYS_WIDTH) - 2),
                        theme::KEY,
                    ),
                );
                lines.push(line);
            }
        }
        lines.push(Line::default());
    }
    let mouse = "The mouse focuses and scrolls panes, picks a row or a vertex, and sets t on the plot. In the picture of \
                 a polygon it drags a vertex or a facet, and a right click adds a point. In the map of the cases it sets both parameters. \
                 A paste outside the editor opens the text as a new polytope.";
    [lines, painter.wrapped(mouse, theme::PLAIN, width, None)].concat()
}

fn mathematics(painter: &Painter, width: u16) -> Vec<Line<'static>> {
    let focus = format!("{:?}", painter.app.focus);
    let mut sections: Vec<(&str, &str)> =
        MATHEMATICS.split("## ").filter_map(|section| section.split_once(": ")).collect();
    sorting::sort_by_key(&mut sections, |(pane, _)| *pane != focus);
    let line = |(number, text): (usize, &str)| match number {
        0 => painter.wrapped(text, theme::KEY, width, None),
        _ if text.starts_with("    ") => painter.wrapped(text, theme::MOMENT, width, None),
        _ => painter.wrapped(text, theme::PLAIN, width, None),
    };
    sections.into_iter().flat_map(|(_, text)| text.trim_end().lines().chain([""]).enumerate().flat_map(line)).collect()
}

#[cfg(test)]
mod tests {
    use crate::explorer::keys::View;

    #[test]
    fn every_pane_is_explained() {
        for pane in View::ALL.iter().flat_map(|view| view.panes()) {
            assert!(super::MATHEMATICS.contains(&format!("## {pane:?}: ")), "{pane:?}");
        }
    }
}
