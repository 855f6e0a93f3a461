//! Reads a program's input as tolerantly as its source: any listed encoding, any blanks.

use crate::base::limits::INPUT_WORD;
use crate::base::text::characters::split_words;
use crate::base::text::encoding::Encoding;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Chain, ErrorKind, Read};

const CONTROL_Z: u16 = 0x1A;

/// A stream of words or lines that never reads further ahead than it must.
pub struct Input<R> {
    /// The bytes that were read to tell the encoding, and then the others.
    bytes: Chain<VecDeque<u8>, BufReader<R>>,
    encoding: Option<Encoding>,
    words: VecDeque<String>,
    began_with_line_end: bool,
    after_carriage_return: bool,
}

impl<R: Read> Input<R> {
    /// Wraps a stream of bytes.
    pub fn new(bytes: R) -> Input<R> {
        let bytes = VecDeque::new().chain(BufReader::new(bytes));
        Input {
            bytes,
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
            let is_blank = |unit| matches!(unit, 0x09..=0x0D | 0x20);
            let Some((text, _)) = self.read_until(is_blank, &mut allowance)? else { break };
            self.words.extend(split_words(&text));
        }
        Ok(self.words.pop_front())
    }

    /// Takes the next line, however it ends; `None` at the end.
    pub fn line(&mut self) -> io::Result<Option<String>> {
        let (line_feed, carriage_return) = (0x0A, 0x0D);
        let ends_line = |unit| unit == line_feed || unit == carriage_return;
        while let Some((text, end)) = self.read_until(ends_line, &mut { INPUT_WORD.most })? {
            let completes_crlf = self.after_carriage_return && text.is_empty() && end == line_feed;
            self.after_carriage_return = end == carriage_return;
            if !completes_crlf {
                return Ok(Some(text));
            }
        }
        Ok(None)
    }

    /// Tells the encoding from the first two bytes, however they arrive. A line end that comes
    /// alone is not waited on, since a person may have typed it: the byte after it decides later.
    fn find_encoding(&mut self) -> io::Result<Encoding> {
        let (start, rest) = self.bytes.get_mut();
        if self.began_with_line_end {
            let is_wide = rest.fill_buf()?.starts_with(&[0]);
            rest.consume(usize::from(is_wide));
            let encoding = if is_wide { Encoding::Utf16Little } else { Encoding::Bytes };
            return Ok(*self.encoding.insert(encoding));
        }
        while matches!(start.make_contiguous(), [] | [0..=9 | 11..]) {
            let mut buffer = [0; 2];
            match rest.read(&mut buffer[start.len()..])? {
                0 => break,
                count => start.extend(&buffer[start.len()..][..count]),
            }
        }
        self.began_with_line_end = *start == [b'\n'];
        let encoding = Encoding::of(start.make_contiguous());
        self.encoding = Some(encoding).filter(|_| !self.began_with_line_end);
        Ok(encoding)
    }

    /// Reads the text before the next unit that `ends` accepts, and that unit.
    fn read_until(
        &mut self,
        ends: impl Fn(u16) -> bool,
        allowance: &mut usize,
    ) -> io::Result<Option<(String, u16)>> {
        let encoding = match self.encoding {
            Some(known) => known,
            None => self.find_encoding()?,
        };
        let (mut text, mut buffer) = (vec![], [0; 2]);
        let unit = &mut buffer[..encoding.unit_size()];
        loop {
            let number = match self.bytes.read_exact(unit) {
                Ok(()) => encoding.unit(unit),
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => CONTROL_Z,
                Err(error) => return Err(error),
            };
            if number == CONTROL_Z && text.is_empty() {
                return Ok(None);
            }
            *allowance = allowance.checked_sub(1).ok_or_else(endless_input)?;
            if number == CONTROL_Z || ends(number) {
                return Ok(Some((encoding.decode(&text), number)));
            }
            text.extend_from_slice(unit);
        }
    }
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
