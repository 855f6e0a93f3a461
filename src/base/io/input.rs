//! Reads a program's input as tolerantly as its source: any listed encoding, any blanks.

use crate::base::limits::INPUT_WORD;
use crate::base::text::characters::split_words;
use crate::base::text::encoding::Encoding;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

const TAB: u16 = 0x09;
const LINE_FEED: u16 = 0x0A;
const CARRIAGE_RETURN: u16 = 0x0D;
const CONTROL_Z: u16 = 0x1A;
const SPACE: u16 = 0x20;

/// A stream of words or lines that never reads further ahead than it must.
pub struct Input<R> {
    /// The bytes that were read to tell the encoding. They come before the `rest`.
    start: VecDeque<u8>,
    rest: BufReader<R>,
    encoding: Option<Encoding>,
    words: VecDeque<String>,
    began_with_line_end: bool,
    after_carriage_return: bool,
}

impl<R: Read> Input<R> {
    /// Wraps a stream of bytes.
    pub fn new(bytes: R) -> Input<R> {
        Input {
            start: VecDeque::new(),
            rest: BufReader::new(bytes),
            encoding: None,
            words: VecDeque::new(),
            began_with_line_end: false,
            after_carriage_return: false,
        }
    }

    /// Takes the next word; `None` at the end.
    pub fn word(&mut self) -> io::Result<Option<String>> {
        let mut allowance = INPUT_WORD.most;
        while self.words.is_empty() {
            let Some((text, _)) = self.read_until(is_blank, &mut allowance)? else { break };
            self.words.extend(split_words(&text));
        }
        Ok(self.words.pop_front())
    }

    /// Says whether a word has arrived that is not taken yet.
    pub fn has_more(&self) -> bool {
        let mut bytes = self.start.iter().chain(self.rest.buffer());
        !self.words.is_empty() || bytes.any(|byte| !byte.is_ascii_whitespace())
    }

    /// Takes the next line, however it ends; `None` at the end.
    pub fn line(&mut self) -> io::Result<Option<String>> {
        loop {
            let mut allowance = INPUT_WORD.most;
            let Some((text, end)) = self.read_until(is_line_end, &mut allowance)? else {
                return Ok(None);
            };
            let completes_crlf = self.after_carriage_return && text.is_empty() && end == LINE_FEED;
            self.after_carriage_return = end == CARRIAGE_RETURN;
            if !completes_crlf {
                return Ok(Some(text));
            }
        }
    }

    /// Tells the encoding from the first two bytes, however they arrive. A line end that comes
    /// alone is not waited on, since a person may have typed it: the byte after it decides later.
    fn find_encoding(&mut self) -> io::Result<Encoding> {
        if self.began_with_line_end {
            return self.encoding_after_line_end();
        }
        while self.start.len() < 2 && self.start != [b'\n'] {
            let mut buffer = [0; 2];
            let wanted = 2 - self.start.len();
            let count = self.rest.read(&mut buffer[..wanted])?;
            if count == 0 {
                break;
            }
            self.start.extend(&buffer[..count]);
        }
        let encoding = Encoding::of(self.start.make_contiguous());
        if self.start == [b'\n'] {
            self.began_with_line_end = true;
        } else {
            self.encoding = Some(encoding);
        }
        Ok(encoding)
    }

    /// Tells the encoding from the second byte: a zero is the other half of a UTF-16 line end.
    fn encoding_after_line_end(&mut self) -> io::Result<Encoding> {
        let mut encoding = Encoding::Bytes;
        let waiting = self.rest.fill_buf()?;
        if waiting.first() == Some(&0) {
            self.rest.consume(1);
            encoding = Encoding::Utf16Little;
        }
        self.encoding = Some(encoding);
        Ok(encoding)
    }

    /// Reads the text before the next unit that `ends` accepts, and that unit. Each unit that is
    /// read uses up one of the `allowance`.
    fn read_until(
        &mut self,
        ends: fn(u16) -> bool,
        allowance: &mut usize,
    ) -> io::Result<Option<(String, u16)>> {
        let encoding = match self.encoding {
            Some(known) => known,
            None => self.find_encoding()?,
        };
        let mut bytes = Read::chain(&mut self.start, &mut self.rest);
        let mut text = vec![];
        let mut buffer = [0; 2];
        let unit = &mut buffer[..encoding.unit_size()];
        loop {
            let number = match bytes.read_exact(unit) {
                Ok(()) => encoding.unit(unit),
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => CONTROL_Z,
                Err(error) => return Err(error),
            };
            if number == CONTROL_Z && text.is_empty() {
                return Ok(None);
            }
            if *allowance == 0 {
                return Err(endless_input());
            }
            *allowance -= 1;
            if number == CONTROL_Z || ends(number) {
                return Ok(Some((encoding.decode(&text), number)));
            }
            text.extend_from_slice(unit);
        }
    }
}

/// Says whether a unit is one of ASCII's blanks.
fn is_blank(unit: u16) -> bool {
    matches!(unit, TAB..=CARRIAGE_RETURN | SPACE)
}

/// Says whether a unit ends a line.
fn is_line_end(unit: u16) -> bool {
    unit == LINE_FEED || unit == CARRIAGE_RETURN
}

/// The failure of input that goes on and on without a word ending.
fn endless_input() -> io::Error {
    io::Error::new(ErrorKind::InvalidData, INPUT_WORD.error().message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf_16_is_read_though_its_first_byte_arrives_alone() {
        for bytes in [
            &b"\xFF\xFE4\x002\0\n\0"[..],
            b"4\x002\0\n\0",
            b"\xFE\xFF\x004\x002",
            b"\x004\x002",
            b"42\n",
        ] {
            let mut input = Input::new(bytes[..1].chain(&bytes[1..]));
            assert_eq!(input.word().unwrap().as_deref(), Some("42"));
        }
    }

    #[test]
    fn a_first_line_end_that_arrives_alone_leaves_the_encoding_open() {
        for rest in [&b"\x004\x002\x00\n\x00"[..], b"42\n"] {
            let mut input = Input::new(b"\n".chain(rest));
            assert_eq!(input.word().unwrap().as_deref(), Some("42"));
            assert_eq!(input.word().unwrap(), None);
        }
    }
}
