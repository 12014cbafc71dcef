//! What the last frame found out: how far each pane scrolls, and what lies where.

use std::collections::HashMap;

use num_traits::ToPrimitive;
use ratatui::layout::Rect;

use super::views::Pane;
use crate::exact::Int;
use crate::explorer::keys::Action;
use crate::explorer::queries::camera::Camera;

/// A position in a list whose rows may take several lines. Drawing keeps it in range.
#[derive(Clone, Debug, Default)]
pub(in crate::explorer) struct Scroll {
    pub row: Int,
    /// The lines of that row that are above the pane.
    pub line: usize,
    pub column: usize,
    /// How many rows were on screen.
    pub page: usize,
    /// The height of the pane.
    pub height: usize,
    /// How many of its lines were drawn on.
    pub used: usize,
    /// The last value that `line` can take.
    pub overflow: usize,
    pub len: Int,
}

impl Scroll {
    /// Moves inside a row that is taller than the pane, and says whether there was room to.
    pub fn within_row(&mut self, lines: i64) -> bool {
        let line = self.line.saturating_add_signed(lines as isize).min(self.overflow);
        std::mem::replace(&mut self.line, line) != line
    }

    pub fn by_rows(&mut self, rows: &Int) {
        let row = (&self.row + rows).min(&self.len - 1).max(Int::ZERO);
        if row != self.row {
            (self.row, self.line, self.overflow) = (row, 0, 0);
        }
    }
}

/// What a click means.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::explorer) enum ClickTarget {
    Pane(Pane),
    Action(Action),
    Vertex(usize),
    Row(Pane, Int),
    /// The header of a column that sorts.
    Column(usize),
    /// The part of the plot that spans the window.
    Window,
    /// The grid of the map of the cases.
    Map,
    Text,
    Choice(char),
}

#[derive(Default)]
pub(in crate::explorer) struct Viewport {
    scrolls: HashMap<Pane, Scroll>,
    /// Later ones lie on top.
    pub targets: Vec<(Rect, ClickTarget)>,
    pub panes: Vec<Pane>,
    pub is_wide: bool,
    pub plot_columns: usize,
    pub barnes_height: usize,
    /// The columns and rows of nodes that the map has room for.
    pub map_size: [usize; 2],
    /// The picture of a polytope with at most two coordinates.
    pub plane: Option<(Rect, Camera)>,
    /// What the layout was made for. A drag keeps it, so that nothing moves under the pointer.
    pub sizes: PaneSizes,
    pub status_height: u16,
    /// A text to scroll the terms of a check to, once they are there.
    pub sought: Option<String>,
}

/// The sizes that the panes of Explore would like, with their borders.
#[derive(Clone, Copy, Default)]
pub(in crate::explorer) struct PaneSizes {
    /// The widths of the text's longest line, and of its longest that is not prose.
    pub text: (u16, u16),
    pub lines: u16,
    pub vertex: u16,
    /// That of the Vertex pane with W alone in it.
    pub matrix: u16,
    pub barnes: u16,
    pub height: u16,
}

impl Viewport {
    pub fn shows(&self, pane: Pane) -> bool {
        self.panes.contains(&pane)
    }

    pub fn scroll(&self, pane: Pane) -> Scroll {
        self.scrolls.get(&pane).cloned().unwrap_or_default()
    }

    pub fn scroll_mut(&mut self, pane: Pane) -> &mut Scroll {
        self.scrolls.entry(pane).or_default()
    }

    pub fn rewind(&mut self, pane: Pane) {
        let scroll = self.scroll_mut(pane);
        (scroll.row, scroll.line, scroll.column) = (Int::ZERO, 0, 0);
    }
}

/// How far a list moves.
#[derive(Clone, Copy)]
pub(super) enum Stride {
    Lines(i64),
    Pages(i64),
    End(i64),
}

impl Stride {
    pub fn of(action: Action) -> Option<Self> {
        match action {
            Action::Line(step) => Some(Self::Lines(step)),
            Action::Page(step) => Some(Self::Pages(step)),
            Action::End(step) => Some(Self::End(step)),
            _ => None,
        }
    }

    /// In a list of `len` with `page` on screen.
    pub fn size(self, page: usize, len: &Int) -> Int {
        match self {
            Self::Lines(step) => step.into(),
            Self::Pages(step) => Int::from(page.max(1)) * step,
            Self::End(step) => len * step,
        }
    }

    /// A number below `len`, moved.
    pub fn moved(self, number: usize, page: usize, len: usize) -> usize {
        (Int::from(number) + self.size(page, &len.into())).to_usize().unwrap_or(0).min(len.saturating_sub(1))
    }
}
