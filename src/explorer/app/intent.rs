//! What a dialog leads to once it is answered.

use std::path::PathBuf;

use crate::explorer::queries::export::Export;
use crate::explorer::worker::ById;
use crate::report::Output;

#[derive(Clone)]
pub(in crate::explorer) struct Opening {
    pub path: Option<PathBuf>,
    pub text: String,
    /// Whether it can be had again, as a file or a sample can.
    pub is_saved: bool,
}

/// Something that ends work on the present text.
#[derive(Clone)]
pub(in crate::explorer) enum Intent {
    Quit,
    Open(Opening),
    /// A step of the tour, counted from 0.
    Tour(usize),
}

/// Where a whole pane goes.
pub(in crate::explorer) enum Destination {
    Clipboard,
    /// In the place of this text.
    Editor(ById<String>),
    File {
        path: PathBuf,
        may_overwrite: bool,
    },
}

/// What an answer to a question does.
pub(in crate::explorer) enum Consequence {
    Save(Intent),
    Discard(Intent),
    Overwrite(PathBuf, Option<Intent>),
    Rename(Option<Intent>),
    Recover,
    Forget,
    Copy(Output),
    Deliver(ById<Export>, Destination),
    Reload,
    Nothing,
}
