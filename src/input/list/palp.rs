//! Where one entry of a PALP list ends and the next begins.
//!
//! The sizes say so, unless the entry is damaged. A header then still begins the next one, and a row too many stays
//! with its entry, which the reader refuses. So a fault costs one entry, and changes none.

use crate::input::text::cells;
use crate::input::text::literal::{is_digits, looks_numeric};

#[derive(Default)]
pub(super) struct Cutter {
    /// That of the present entry, unless it has none that fits.
    header: Option<Header>,
    /// The cells under it so far.
    cells: usize,
}

#[derive(Clone, Copy)]
struct Header {
    height: usize,
    width: usize,
    /// The words after the sizes that are not numbers.
    remarks: usize,
}

impl Header {
    fn of(line: &str) -> Option<Self> {
        let mut words = cells::spaced(line).peekable();
        let mut size = || words.next().filter(|word| is_digits(word))?.parse().ok().filter(|&size| size > 0);
        let (height, width) = (size()?, size()?);
        let is_remark = |word: &&str| !looks_numeric(word) && !word.starts_with(['(', '-', '+']);
        words.peek().is_none_or(is_remark).then(|| Self { height, width, remarks: words.filter(is_remark).count() })
    }
}

impl Cutter {
    /// Takes the next line that is not blank, and says whether it begins an entry.
    pub fn begins(&mut self, line: &str) -> bool {
        let (header, cells) = (Header::of(line), cells::spaced(line).count());
        let begins = match (self.header, header) {
            (None, header) => header.is_some(),
            (Some(own), header) if self.cells >= own.height.saturating_mul(own.width) => {
                header.is_some_and(|header| header.remarks > 0 || own.remarks == 0) || !self.could_be_row(line)
            }
            (Some(_), None) => false,
            // Two numbers could be a row, or the end of a wrapped one, and one word among numbers a mistyped row.
            // Either is taken for a header if it is like the one before.
            (Some(own), Some(Header { remarks: 0, .. })) => {
                own.remarks == 0 && own.width != 2 && self.cells.is_multiple_of(own.width)
            }
            (Some(own), Some(header)) => cells != own.width || header.remarks > 1 || own.remarks == 1,
        };
        (self.header, self.cells) = if begins { (header, 0) } else { (self.header, self.cells + cells) };
        begins
    }

    /// Whether there is a header, and the line has as many cells as it promises for a row.
    pub fn could_be_row(&self, line: &str) -> bool {
        self.header
            .is_some_and(|own| cells::spaced(line).count() == own.width && cells::spaced(line).any(looks_numeric))
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }
}
