//! One file or folder for each program's format, with its reader and its writer.

pub(super) mod cdd;
pub(super) mod code;
pub(super) mod latte;
pub(super) mod normaliz;
pub(super) mod palp;
pub(super) mod plain_constraints;
pub(super) mod points;
pub(super) mod polylib;
pub(super) mod polymake;
pub(super) mod yaml;

mod writing;
