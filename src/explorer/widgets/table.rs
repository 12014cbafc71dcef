//! A sheet between a head and a tail, scrolled by rows. Only the rows on screen are laid out.

use std::cell::OnceCell;

use num_traits::ToPrimitive;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::{self, Theme};
use super::{cells, fit, fitting, put};
use crate::exact::Int;
use crate::explorer::app::Scroll;
use crate::explorer::queries::Sheet;

/// An optional column stays while every column can have this width.
const ROOMY: usize = 30;
const MEASURED_DECIMALS: usize = 64;

#[derive(Clone, Copy)]
pub(in crate::explorer) struct ViewColumn {
    pub number: usize,
    pub style: Style,
    pub flush_right: bool,
    /// Left out, rather than cramp the others.
    pub optional: bool,
}

impl ViewColumn {
    pub const fn left(number: usize, style: Style) -> Self {
        Self { number, style, flush_right: false, optional: false }
    }

    pub const fn right(number: usize, style: Style) -> Self {
        Self { flush_right: true, ..Self::left(number, style) }
    }
}

type CellLines = Vec<Line<'static>>;

pub(in crate::explorer) struct TableView<'a> {
    pub sheet: &'a Sheet,
    pub columns: Vec<ViewColumn>,
    pub head: CellLines,
    pub tail: CellLines,
    pub has_header: bool,
    /// Last rows, such as sums, which stay on screen.
    pub foot: &'a [Vec<String>],
    /// The row that is kept on screen, and whether it is marked.
    pub selected: Option<(Int, bool)>,
    /// Whether the rows may scroll away from it after all.
    pub is_loose: bool,
    /// The style of its first cell, if it is marked.
    pub mark: Style,
    /// Laid over the columns' styles, by row of the sheet.
    pub row_style: &'a dyn Fn(usize) -> Style,
    /// Whether cells are wrapped however long they are, and never shortened.
    pub whole: bool,
    /// With room to spare, a long cell takes up to this many lines before it is shortened.
    pub most_lines: usize,
    /// Whether a row with only its first cell is a heading, which may take the whole width.
    pub has_headings: bool,
}

/// Where the parts of a table were drawn.
pub(in crate::explorer) struct TableAreas {
    /// Each with its number.
    pub rows: Vec<(Rect, Int)>,
    pub headers: Vec<(Rect, usize)>,
}

/// The width that a column would like.
pub(in crate::explorer) fn natural_width(theme: Theme, sheet: &Sheet, column: usize) -> usize {
    // The longest fraction need not make the longest decimal.
    let others = sheet.rows.iter().take(if theme.decimals { MEASURED_DECIMALS } else { 0 });
    let rows = sheet.rows.get(sheet.widest[column]).into_iter().chain(others).chain([&sheet.header]);
    rows.map(|row| fit::width(theme, &row[column])).max().unwrap_or(0)
}

impl<'a> TableView<'a> {
    pub fn new(sheet: &'a Sheet, columns: impl IntoIterator<Item = ViewColumn>, whole: bool) -> Self {
        let (columns, has_header) = (columns.into_iter().collect(), sheet.header.iter().any(|label| !label.is_empty()));
        Self {
            sheet,
            columns,
            head: Vec::new(),
            tail: Vec::new(),
            has_header,
            foot: &[],
            selected: None,
            is_loose: false,
            mark: theme::SELECTED,
            row_style: &|_| theme::PLAIN,
            whole,
            most_lines: 5,
            has_headings: false,
        }
    }

    /// The widths of the columns and the gap between them. The widest columns give way first.
    fn measure(&mut self, theme: Theme, width: usize) -> (Vec<usize>, usize) {
        let natural = |columns: &[ViewColumn]| {
            let foot = |j: usize| self.foot.iter().map(|row| fit::width(theme, &row[j])).max().unwrap_or(0);
            columns.iter().map(|c| natural_width(theme, self.sheet, c.number).max(foot(c.number))).collect()
        };
        // A column that lacks only a cell or two gets them, at the cost of the wider ones.
        let capped = |own: usize, cap: usize| if own.saturating_sub(cap) < fit::LEAST_SAVING { own } else { cap };
        let total = |widths: &[usize], cap: usize, gap: usize| {
            widths.iter().map(|&own| capped(own, cap) + gap).sum::<usize>().saturating_sub(gap)
        };
        let mut widths: Vec<usize> = natural(&self.columns);
        if total(&widths, ROOMY, 2) > width {
            self.columns.retain(|column| !column.optional);
            widths = natural(&self.columns);
        }
        let fits = |gap: &usize| total(&widths, usize::MAX, *gap) <= width;
        let gap = [3, 2, 1].into_iter().find(fits).unwrap_or(if width < 40 { 1 } else { 2 });
        let cap = (1..=width).rev().find(|&cap| total(&widths, cap, gap) <= width).unwrap_or(1);
        widths.iter_mut().for_each(|own| *own = capped(*own, cap));
        // In a very narrow pane a column is left out whole, for a clipped one could be misread.
        while total(&widths, cap, gap) > width && widths.pop().is_some() {}
        (widths, gap)
    }

    fn lay_out(
        &self,
        theme: Theme,
        texts: &[String],
        (widths, gap): &(Vec<usize>, usize),
        depth: usize,
        style: Style,
    ) -> CellLines {
        let across = [widths.iter().map(|width| width + gap).sum::<usize>().saturating_sub(*gap)];
        let is_heading = self.has_headings && texts[1..].iter().all(String::is_empty);
        let widths = if is_heading { &across[..] } else { widths };
        let fitted = |(column, &width): (&ViewColumn, &usize)| match &texts[column.number] {
            text if self.whole => fit::whole(theme, text, width),
            text => fit::lines(theme, text, width, depth),
        };
        let columns: Vec<Vec<String>> = self.columns.iter().zip(widths).map(fitted).collect();
        let line = |i: usize| {
            let spans = self.columns.iter().zip(widths).zip(&columns).flat_map(|((column, &width), lines)| {
                let text = lines.get(i).map_or("", String::as_str);
                let padding = " ".repeat(width.saturating_sub(text.width()));
                let padded =
                    if column.flush_right && lines.len() == 1 { padding + text } else { format!("{text}{padding}") };
                [Span::styled(padded, column.style.patch(style)), Span::raw(" ".repeat(*gap))]
            });
            Line::from_iter(spans)
        };
        (0..columns.iter().map(Vec::len).max().unwrap_or(1)).map(line).collect()
    }

    /// Brings `scroll` into range, and draws.
    pub fn draw(mut self, theme: Theme, area: Rect, buffer: &mut Buffer, scroll: &mut Scroll) -> TableAreas {
        let (sheet, height, measure) = (self.sheet, usize::from(area.height), self.measure(theme, area.width.into()));
        let header =
            if self.has_header { self.lay_out(theme, &sheet.header, &measure, 1, theme::STRONG) } else { Vec::new() };
        let foot: CellLines =
            self.foot.iter().flat_map(|row| self.lay_out(theme, row, &measure, 1, theme::STRONG)).collect();
        let (mut above, mut below) = ([self.head.as_slice(), &header].concat(), [foot.as_slice(), &self.tail].concat());
        // A head or tail that would crowd out the rows scrolls with the first or the last of them.
        let before = if self.whole && 2 * above.len() > height { std::mem::take(&mut above) } else { Vec::new() };
        let after = if self.whole && 3 * below.len() > height { std::mem::take(&mut below) } else { Vec::new() };
        let room = height.saturating_sub(above.len() + below.len());

        let local = |row: &Int| (row - &sheet.first).max(Int::ZERO).to_usize().unwrap_or(usize::MAX);
        let (count, selected) = (sheet.rows.len().max(1), self.selected.as_ref().map(|(row, _)| local(row)));
        let marked = self.selected.as_ref().filter(|(_, is_marked)| *is_marked).map(|(row, _)| row - &sheet.first);
        let (starts, ends) = (sheet.first.is_zero(), &sheet.first + Int::from(count) >= sheet.len);
        let row = |i: usize, depth: usize| {
            let is_marked = marked == Some(i.into());
            let style = if is_marked { theme::STRONG } else { theme::PLAIN }.patch((self.row_style)(i));
            let mut lines =
                sheet.rows.get(i).map_or_else(Vec::new, |texts| self.lay_out(theme, texts, &measure, depth, style));
            if let Some(first) = lines.first_mut().and_then(|line| line.spans.first_mut()).filter(|_| is_marked) {
                first.style = self.mark;
            }
            [
                if i == 0 && starts { &before[..] } else { &[] },
                &lines,
                if i + 1 == count && ends { &after } else { &[] },
            ]
            .concat()
        };
        let all_fit = |&depth: &usize| (0..count).map(|i| row(i, depth).len()).sum::<usize>() <= room;
        let depth =
            if self.whole || count >= room { 1 } else { (2..=self.most_lines).take_while(all_fit).last().unwrap_or(1) };
        let rows: Vec<OnceCell<CellLines>> = vec![OnceCell::new(); count];
        let lines = |i: usize| rows[i].get_or_init(|| row(i, depth));
        // The first row from which all the rows up to `last` fit.
        let reach = |last: usize| last + 1 - fitting((0..=last).rev().map(|i| lines(i).len()), room);
        let mut top = local(&scroll.row).min(count - 1);
        if let Some(selected) = selected.filter(|&selected| selected < count && !self.is_loose) {
            top = top.clamp(reach(selected), selected);
        }
        if ends && count - top <= room {
            top = top.min(reach(count - 1));
        }

        let overflow = lines(top).len().saturating_sub(room);
        let (skipped, mut body, mut places) = (scroll.line.min(overflow), CellLines::new(), Vec::new());
        for i in top..count {
            let own = &lines(i)[if i == top { skipped } else { 0 }..];
            if body.len() >= room {
                break;
            }
            // A wrapped number must not seem to end at the edge of the pane.
            if i > top && body.len() + own.len() > room {
                body.extend_from_slice(&own[..room - body.len() - 1]);
                body.push(Span::styled(theme.text("…").into_owned(), theme::MUTED).into());
                break;
            }
            let place = Rect { y: area.y + cells(above.len() + body.len()), height: cells(own.len()), ..area };
            places.extend((i < sheet.rows.len()).then(|| (place.intersection(area), &sheet.first + Int::from(i))));
            body.extend(own.iter().take(room).cloned());
        }
        let (row, len) = (&sheet.first + Int::from(top), sheet.len.clone());
        let used = (above.len() + body.len() + below.len()).min(height);
        *scroll = Scroll { row, line: skipped, column: scroll.column, page: places.len(), height, used, overflow, len };
        let mut place =
            Rect { y: area.y + cells(self.head.len()), height: cells(header.len().min(above.len())), width: 0, ..area };
        let headers = self.columns.iter().zip(&measure.0).map(|(column, &width)| {
            (place.x, place.width) = (place.right(), cells(width + measure.1));
            (place.intersection(area), column.number)
        });
        let headers = headers.collect();
        put(buffer, area, above.into_iter().chain(body).chain(below));
        TableAreas { rows: places, headers }
    }
}

/// Where a pane is in its list, unless all of the list is on screen.
pub(in crate::explorer) fn position(scroll: &Scroll) -> Option<String> {
    let (first, last) = (&scroll.row + 1, &scroll.row + Int::from(scroll.page));
    match () {
        () if scroll.line < scroll.overflow => Some("more below".into()),
        () if scroll.len <= scroll.page.into() || scroll.page == 0 => None,
        () if scroll.page == 1 || last.bits() > 20 => Some(format!("{first} of {}", scroll.len)),
        () => Some(format!("{first}–{last} of {}", scroll.len)),
    }
}
