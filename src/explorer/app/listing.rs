//! Selecting and sorting in the tables of Periods, Family and Vertices.

use super::App;
use super::choices::cycled;
use super::viewport::Stride;
use crate::explorer::keys::View;
use crate::explorer::queries::sortable::SortedRows;

impl App {
    fn listing(&self) -> Option<&SortedRows> {
        self.results.listing.shown().filter(|shown| shown.query.view == self.view).map(|shown| shown.answer)
    }

    /// The listed row of the selected vertex, or of the parameter's value.
    pub fn selected_row(&self) -> Option<usize> {
        let number = match self.view {
            View::Family => self.results.family.shown()?.query.values.number(self.parameter()?.1)?,
            _ => self.choices.vertex,
        };
        self.listing()?.numbers.iter().position(|&own| own == number)
    }

    pub(super) fn select_row(&mut self, row: usize) {
        let Some(&number) = self.listing().and_then(|listing| listing.numbers.get(row)) else { return };
        match self.results.family.shown().filter(|_| self.view == View::Family) {
            Some(family) => self.give_value(family.query.parameter.clone(), family.query.values.get(number)),
            None => self.select_vertex(number),
        }
    }

    pub(super) fn move_in_listing(&mut self, stride: Stride, page: usize) {
        let len = self.listing().map_or(0, |listing| listing.numbers.len());
        let row = self.selected_row().or(matches!(stride, Stride::End(_)).then_some(0));
        self.select_row(row.map_or(0, |row| stride.moved(row, page, len)));
    }

    /// A second time, it reverses the order.
    pub(super) fn sort_by(&mut self, column: usize) {
        let own = &mut self.choices.arrangement;
        (own.is_falling, own.column) = (own.column == column && !own.is_falling, column);
    }

    pub(super) fn sort_by_next(&mut self) {
        let count = self.results.listing.shown().map_or(1, |shown| shown.answer.sheet.header.len());
        self.choices.arrangement.column = cycled(self.choices.arrangement.column, 1, count);
    }

    pub(super) fn open_row(&mut self) {
        if self.selected_row().is_none() {
            self.select_row(0);
        }
        self.show(View::Explore);
    }
}
