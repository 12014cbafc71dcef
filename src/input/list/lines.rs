//! The lines of a stream of any length, with `\n` for every kind of line end, and UTF-16 turned into UTF-8.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use crate::input::text::decode;
use crate::limits::FILE_BYTES;

const CHUNK: usize = 1 << 16;
/// Enough bytes to show UTF-16.
const FIRST_BYTES: usize = 4;

pub(super) struct LineStream<R> {
    source: R,
    /// `None` until the first bytes are read, and then a decoder if they are UTF-16.
    decoder: Option<Option<Decoder>>,
    chunk: Vec<u8>,
    /// How much of the chunk has been given out.
    taken: usize,
    follows_return: bool,
    has_ended: bool,
    /// The lines that have been looked at and not yet given out.
    ahead: VecDeque<io::Result<Vec<u8>>>,
}

impl<R: Read> LineStream<R> {
    pub fn new(source: R) -> Self {
        let (decoder, chunk, taken, follows_return, has_ended, ahead) = Default::default();
        Self { source, decoder, chunk, taken, follows_return, has_ended, ahead }
    }

    /// Fills `line`, which is empty only at the end. One past the size limit of a file comes in several parts.
    pub fn read(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        match self.ahead.pop_front() {
            Some(next) => next.map(|next| *line = next),
            None => self.read_source(line),
        }
    }

    /// The line that is so many past the next one. Nothing is seen beyond an error or a very long line.
    pub fn peek(&mut self, past: usize) -> Option<&[u8]> {
        let is_open = |last: &io::Result<Vec<u8>>| last.as_ref().is_ok_and(|line| (1..CHUNK).contains(&line.len()));
        while self.ahead.len() <= past && self.ahead.back().is_none_or(is_open) {
            let mut line = Vec::new();
            let read = self.read_source(&mut line);
            self.ahead.push_back(read.map(|()| line));
        }
        self.ahead.get(past)?.as_deref().ok().filter(|line| !line.is_empty())
    }

    fn read_source(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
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
        decode::unify_line_ends(&mut self.chunk, &mut self.follows_return);
        self.taken = 0;
        Ok(())
    }
}
