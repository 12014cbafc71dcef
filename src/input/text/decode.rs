//! From bytes to text: the size limit, the encoding and the line ends.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::message::printable;
use crate::error::{Error, Result};
use crate::limits::FILE_BYTES;

/// The text of a file, or of standard input if the path is `-`.
pub(crate) fn load(path: &Path) -> Result<String> {
    let failed = |cause| unreadable(path, &cause);
    // One byte past the limit tells a stream that is too long from one that just fits.
    let most = FILE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().lock().take(most).read_to_end(&mut bytes).map_err(failed)?;
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        check_size(size)?;
        bytes.reserve(size as usize + 1);
        file.take(most).read_to_end(&mut bytes).map_err(failed)?;
    }
    decoded(bytes.into())
}

pub(crate) fn unreadable(path: &Path, cause: &io::Error) -> Error {
    Error::input(printable(&format!("cannot read {}: {cause}", path.display())))
}

pub(crate) fn check_size(bytes: u64) -> Result<()> {
    if bytes > FILE_BYTES as u64 {
        return Err(Error::limit(
            FILE_BYTES >> 20,
            format!("the input is past the size limit of {} MiB", FILE_BYTES >> 20),
        ));
    }
    Ok(())
}

/// The text of UTF-8, UTF-16 or Windows-1252 bytes, with no byte-order mark and with `\n` line ends.
///
/// Code pages agree on ASCII, so a wrong guess among them misspells a name, or garbles a typographic
/// dash or space into letters, which the readers refuse before a number.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    decoded(bytes.into())
}

fn decoded(bytes: Cow<[u8]>) -> Result<String> {
    check_size(bytes.len() as u64)?;
    let not_text = || {
        Error::input(
            "this is not text in UTF-8, UTF-16 or a Windows code page; unpack an archive, or save a spreadsheet as CSV",
        )
    };
    let (encoding, mark) = encoding(&bytes);
    // A ninth of random bytes are control characters.
    let controls = bytes.iter().take(1024).filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    if encoding.is_ascii_compatible() && (controls.count() > 64 || bytes.contains(&0))
        || bytes.starts_with(b"PK\x03\x04")
    {
        return Err(not_text());
    }
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains('\0') {
        return Err(not_text());
    }
    if malformed && encoding != UTF_8 {
        return Err(Error::input(format!("the file is cut short or damaged: it is not valid {}", encoding.name())));
    }
    let is_unchanged = mark == 0 && matches!(text, Cow::Borrowed(_));
    let mut text = if is_unchanged { bytes.into_owned() } else { text.into_owned().into_bytes() };
    unify_line_ends(&mut text, &mut false);
    String::from_utf8(text).map_err(Error::internal)
}

/// Makes every line end `\n`. `follows_return` carries the state from one part of a stream to the next.
pub(crate) fn unify_line_ends(bytes: &mut Vec<u8>, follows_return: &mut bool) {
    if *follows_return || bytes.contains(&b'\r') {
        bytes.retain_mut(|byte| {
            let is_second_half = std::mem::replace(follows_return, *byte == b'\r') && *byte == b'\n';
            *byte = if *byte == b'\r' { b'\n' } else { *byte };
            !is_second_half
        });
    }
}

/// The encoding that these bytes show, and the length of its byte-order mark.
pub(crate) fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0))
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Mostly-ASCII UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |side: usize| 4 * start.chunks_exact(2).filter(|pair| pair[side] == 0).count() > start.len();
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
