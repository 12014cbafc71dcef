//! Which part of a cone sum one of several machines does.
//!
//! The work is a tree: vertices, their simplices, and pieces of each simplex's decomposition. Every
//! machine walks it down to one level, and keeps the nodes there whose path hashes to its number.

use crate::exact::Random;

/// The level of the tree at which the work is dealt out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Vertices,
    /// Runs of this many neighbouring simplices.
    Simplices(u64),
    Pieces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Share {
    /// From 0.
    pub number: u64,
    pub count: u64,
    pub level: Level,
}

impl Share {
    pub const ALL: Self = Self { number: 0, count: 1, level: Level::Vertices };

    pub fn takes_vertex(&self, vertex: u64) -> bool {
        self.level != Level::Vertices || self.takes(Self::path(0, vertex))
    }

    pub fn takes_simplex(&self, vertex: u64, simplex: u64) -> bool {
        // In turn rather than by hash, which balances even a few runs exactly.
        match self.level {
            Level::Simplices(run) => (Self::path(0, vertex) % self.count + simplex / run) % self.count == self.number,
            _ => true,
        }
    }

    pub fn takes_piece(&self, path: u64) -> bool {
        self.level != Level::Pieces || self.takes(path)
    }

    /// The path of a node's child.
    pub fn path(parent: u64, child: u64) -> u64 {
        Random::new(parent.rotate_left(17) ^ child).word()
    }

    fn takes(&self, path: u64) -> bool {
        path % self.count == self.number
    }
}
