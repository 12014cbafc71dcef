//! The lines of a stream of any length, with `\n` for every kind of line end, and UTF-16 turned into UTF-8.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use crate::input::text::decode;
use crate::limits::FILE_BYTES;

const CHUNK: usize = 1 << 16;
/// Enough bytes to show UTF-16.
const FIRST_BYTES: usize = 4;

pub(super) struct Lines<R> {
    source: R,
    /// `None` until the first bytes are read, and then a decoder if they are UTF-16.
    decoder: Option<Option<Decoder>>,
    chunk: Vec<u8>,
    /// How much of the chunk has been given out.
    taken: usize,
    follows_return: bool,
    has_ended: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self { source, decoder: None, chunk: Vec::new(), taken: 0, follows_return: false, has_ended: false }
    }

    /// Fills `line`, which is empty only at the end. One past the size limit of a file comes in several parts.
    pub fn read(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        line.clear();
        while line.last() != Some(&b'\n') && line.len() <= FILE_BYTES {
            let rest = &self.chunk[self.taken..];
            match rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |end| end + 1) {
                0 if self.has_ended => break,
                0 => self.refill()?,
                length => {
                    line.extend(&rest[..length]);
                    self.taken += length;
                }
            }
        }
        Ok(())
    }

    /// Takes what the source has ready, and waits for no more than that.
    fn refill(&mut self) -> io::Result<()> {
        let (mut length, least) = (0, if self.decoder.is_none() { FIRST_BYTES } else { 1 });
        self.chunk.resize(CHUNK, 0);
        while length < least && !self.has_ended {
            match self.source.read(&mut self.chunk[length..]) {
                Ok(more) => (length, self.has_ended) = (length + more, more == 0),
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(cause),
            }
        }
        self.chunk.truncate(length);
        let start = || {
            let (encoding, _) = decode::encoding(&self.chunk);
            [UTF_16LE, UTF_16BE].contains(&encoding).then(|| encoding.new_decoder_without_bom_handling())
        };
        if let Some(decoder) = self.decoder.get_or_insert_with(start) {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(length).unwrap_or_default());
            if let (.., true) = decoder.decode_to_string(&self.chunk, &mut text, self.has_ended) {
                return Err(io::Error::other("it is cut short or damaged, and not valid UTF-16"));
            }
            self.chunk = text.into_bytes();
        }
        self.chunk.retain_mut(|byte| {
            let is_second_half = std::mem::replace(&mut self.follows_return, *byte == b'\r') && *byte == b'\n';
            *byte = if *byte == b'\r' { b'\n' } else { *byte };
            !is_second_half
        });
        self.taken = 0;
        Ok(())
    }
}
