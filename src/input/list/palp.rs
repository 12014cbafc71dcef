//! Where one entry of a PALP list ends and the next begins.
//!
//! The sizes say so, unless the entry is damaged. A header then still begins the next one, and a row too many stays
//! with its entry, which the reader refuses. So a fault costs one entry, and changes none. Two numbers alone may be a
//! header or a row, and the lines after them decide.

use crate::input::text::cells;
use crate::input::text::literal::{is_digits, looks_numeric};

/// So many entries in a row must have their sizes for a reading to hold.
const WITNESSES: usize = 3;
/// The most lines that are looked at for that.
const AHEAD: usize = 2_000;
/// An entry that lacks more cells is not taken to be nearly whole.
const MISSING: usize = 64;

/// Gives the line that is so many past the next one, without its comment.
pub(super) type Lookahead<'a> = &'a mut dyn FnMut(usize) -> Option<String>;

#[derive(Default)]
pub(super) struct PalpSplitter {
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

    /// `None` if PALP would refuse the sizes.
    fn dimension(self) -> Option<usize> {
        (self.height != self.width).then_some(self.height.min(self.width))
    }

    fn cells(self) -> usize {
        self.height.saturating_mul(self.width)
    }
}

/// Whether whole entries follow after so many more cells, as far as the lines are looked at. A header of the
/// `expected` dimension is enough, so that a fault in its entry does not reach back.
fn goes_on_after(mut cells: usize, expected: Option<usize>, ahead: Lookahead) -> bool {
    let mut witnesses = 0;
    for at in 0..AHEAD {
        let Some(line) = ahead(at) else { return cells == 0 };
        let left = match cells::spaced(&line).count() {
            0 => continue,
            count if cells > 0 => cells.checked_sub(count),
            _ => {
                let header = Header::of(&line).filter(|header| header.dimension().is_some());
                if header
                    .is_some_and(|header| witnesses == WITNESSES || witnesses == 0 && header.dimension() == expected)
                {
                    return true;
                }
                witnesses += 1;
                header.map(Header::cells)
            }
        };
        let Some(left) = left else { return false };
        cells = left;
    }
    true
}

impl PalpSplitter {
    /// Takes the next line that is not blank, and says whether it begins an entry.
    pub fn begins(&mut self, line: &str, ahead: Lookahead) -> bool {
        let (header, cells) = (Header::of(line), cells::spaced(line).count());
        let begins = match (self.header, header) {
            (None, header) => header.is_some(),
            (Some(own), header) if self.cells >= own.cells() => {
                header.is_some_and(|header| header.remarks > 0 || own.remarks == 0) || !self.could_be_row(line)
            }
            (Some(_), None) => false,
            // Two numbers could be a row, or the end of a wrapped one. Where the lines after them fit neither reading,
            // they are a header if they are like the one before. So is one word among numbers.
            (Some(own), Some(header @ Header { remarks: 0, .. })) => {
                let missing = own.cells() - self.cells;
                let is_close = missing <= MISSING.max(own.width) && header.dimension().is_some();
                if is_close
                    && missing.checked_sub(cells).is_some_and(|left| goes_on_after(left, own.dimension(), ahead))
                {
                    false
                } else {
                    own.remarks == 0 && own.width != 2 && self.cells.is_multiple_of(own.width)
                        || is_close && goes_on_after(header.cells(), None, ahead)
                }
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
