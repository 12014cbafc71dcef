//! What the panes are drawn with.

pub(super) mod fit;
mod numbers;
pub(super) mod sketch;
pub(super) mod table;
pub(super) mod text_field;
pub(super) mod theme;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;

/// A length in cells. Nothing on a screen is longer than this can hold.
pub(super) fn cells(count: usize) -> u16 {
    count.try_into().unwrap_or(u16::MAX)
}

/// How many of the first sizes fit in the room together. The first always does.
pub(super) fn fitting(sizes: impl Iterator<Item = usize>, room: usize) -> usize {
    let sums = sizes.scan(0, |sum, size| {
        *sum += size;
        Some(*sum)
    });
    sums.take_while(|&sum| sum <= room).count().max(1)
}

/// Draws lines from the top of an area, as far as it reaches.
pub(super) fn put<'a>(buffer: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    lines.into_iter().zip(area.rows()).for_each(|(line, row)| line.render(row, buffer));
}
