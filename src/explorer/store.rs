//! Writing a file so that a crash leaves either the old text or the new one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Who may read a file that did not exist before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Readers {
    Owner,
    AsUsual,
}

fn in_plain_words(error: &io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => io::Error::other("its folder does not exist"),
        io::ErrorKind::PermissionDenied => io::Error::other("you may not write in its folder"),
        io::ErrorKind::StorageFull => io::Error::other("the disk is full"),
        kind => kind.into(),
    }
}

/// Replaces the file, or the one that it links to, and keeps its permissions.
pub(super) fn write_atomically(path: &Path, bytes: &[u8], readers: Readers) -> io::Result<()> {
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&target).ok();
    // A rename would go through where a plain write is refused.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".barnes-");
    #[cfg(unix)]
    if readers == Readers::AsUsual {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    // The library's own error would name the temporary file, which means nothing to the user.
    let mut file = builder.tempfile_in(target.parent().unwrap_or(&target)).map_err(|error| in_plain_words(&error))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&target).map(drop).map_err(|failure| failure.error)
}
