//! What each vertex gives, and the sum: as many of them as there are lines for, around the selected one.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::Painter;
use crate::explorer::app::ClickTarget;
use crate::explorer::queries::indexed;
use crate::explorer::queries::ledger::LedgerOf;
use crate::explorer::queries::workings::{BarnesTermsOf, ClassPolynomial};
use crate::explorer::widgets::{fit, theme};

pub(super) struct Ledger<'a> {
    /// Empty if they are too many, or too costly, to list.
    shares: &'a [ClassPolynomial],
    sum: &'a ClassPolynomial,
    count: usize,
    selected: usize,
}

impl<'a> Ledger<'a> {
    /// The one that goes with these terms, if it is there.
    pub fn of(painter: &Painter<'a>, terms: &BarnesTermsOf) -> Option<Self> {
        let (results, selected) = (&painter.app.results, terms.cone.corner.number);
        let is_for_them = |LedgerOf { chosen_z, t, sum, .. }: &LedgerOf| {
            (chosen_z, t, *sum) == (&terms.chosen_z, &terms.t, terms.sum)
        };
        if let Some((sum, shares)) =
            results.ledger.shown().filter(|shown| is_for_them(shown.query)).and_then(|shown| shown.answer.split_last())
        {
            return Some(Self { shares, sum, count: shares.len(), selected });
        }
        // The totals are that same sum, found by a quicker route.
        let is_same_sum = results.terms.current().is_some() && !results.counts_at_vertices(&painter.app.choices);
        let sum =
            results.value.current().filter(|_| is_same_sum && !results.ledger.is_running())?.constituent.as_ref()?;
        Some(Self { shares: &[], sum, count: results.model.as_ref()?.vertex_count(), selected })
    }

    /// The lines that it would like, with a blank one above.
    pub fn height(&self) -> usize {
        self.shares.len() + 2
    }

    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let (theme, height) = (painter.theme, usize::from(area.height));
        let is_whole = self.shares.len() == self.count && self.count < height;
        let listed = if is_whole { self.count } else { height.saturating_sub(2).min(self.shares.len()) };
        let first = self.selected.saturating_sub(listed / 2).min(self.shares.len() - listed);
        let named = |number: usize| {
            let style = if number == self.selected { theme::VERTEX } else { theme::PLAIN };
            (indexed("v", number + 1), &self.shares[number], style, Some(number))
        };
        let total = if is_whole { "sum".into() } else { format!("all {}", self.count) };
        let rows: Vec<(String, &ClassPolynomial, Style, Option<usize>)> =
            (first..first + listed).map(named).chain([(total, self.sum, theme::STRONG, None)]).collect();
        let for_names = rows.iter().map(|row| fit::width(theme, &row.0)).max().unwrap_or(0) + 2;
        let widest = |text: fn(&ClassPolynomial) -> &String| {
            rows.iter().map(|row| fit::width(theme, text(row.1))).max().unwrap_or(0)
        };
        let Some(room) = usize::from(area.width).checked_sub(for_names + 2) else { return };
        let for_values =
            widest(|share| &share.value).min((room / 3).max(room.saturating_sub(widest(|share| &share.text))));
        let for_polynomials = widest(|share| &share.text).min(room - for_values);
        for ((name, share, style, number), place) in rows.iter().zip(area.rows().skip(usize::from(rows.len() < height)))
        {
            let (polynomial, value) =
                (fit::line(theme, &share.text, for_polynomials), fit::line(theme, &share.value, for_values));
            let text = format!("{:<for_names$}{polynomial:<for_polynomials$}  {value:>for_values$}", theme.text(name));
            painter.put(place, [Line::from(Span::styled(text, *style))]);
            number.iter().for_each(|&number| painter.target(place, ClickTarget::Vertex(number)));
        }
    }
}
