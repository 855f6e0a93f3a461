//! As much of HTTP/1.1 as the page needs: one request for each connection, within limits.

use crate::base::limits::{BODY_BYTES, HEADER_BYTES, REQUEST_TIME};
use std::collections::HashMap;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::time::Instant;

/// Sent with every answer. The page may load and call nothing but this server.
const SAFETY_HEADERS: &str = "\
    Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Referrer-Policy: no-referrer\r\n\
    Cache-Control: no-store\r\n\
    Connection: close\r\n";

pub const BAD_REQUEST: &str = "400 Bad Request";

/// A request's first line and headers.
pub struct Head {
    pub method: String,
    /// Without any `?query`.
    pub path: String,
    headers: Vec<(String, String)>,
}

/// The fields of a request's body.
pub type Form = HashMap<String, String>;

/// An answer.
pub struct Response {
    status: &'static str,
    content_type: &'static str,
    body: String,
}

/// A connection on which all reads and writes together must end by a deadline.
pub struct Timed<'a> {
    stream: &'a TcpStream,
    deadline: Instant,
}

impl Head {
    /// Reads up to the blank line.
    pub fn read(reader: &mut impl BufRead) -> Result<Head, Response> {
        let mut limited = reader.take(HEADER_BYTES as u64);
        let first = read_line(&mut limited)?;
        let [method, target, "HTTP/1.0" | "HTTP/1.1"] = first.split(' ').collect::<Vec<_>>()[..]
        else {
            return Err(Response::refusal(BAD_REQUEST, "this is not an HTTP request"));
        };
        let path = target.split('?').next().unwrap_or_default().to_string();
        let mut head = Head { method: method.to_string(), path, headers: vec![] };
        while let Some((name, value)) = read_line(&mut limited)?.split_once(':') {
            head.headers.push((name.to_ascii_lowercase(), value.trim().to_string()));
        }
        Ok(head)
    }

    /// The values of every header with this lower-case name.
    pub fn values(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.headers.iter().filter(move |header| header.0 == name).map(|header| header.1.as_str())
    }

    /// Reads the body that follows this head, as a form.
    pub fn read_form(&self, reader: &mut impl Read) -> Result<Form, Response> {
        let length = self.values("content-length").next().unwrap_or("0").parse::<u64>();
        let length =
            length.map_err(|_| Response::refusal(BAD_REQUEST, "the length is not a number"))?;
        if length > BODY_BYTES as u64 {
            let reason = format!("too many bytes in a request: the limit is {BODY_BYTES}");
            return Err(Response::refusal("413 Content Too Large", &reason));
        }
        let mut body = vec![];
        if reader.take(length).read_to_end(&mut body).map_err(unreadable)? as u64 != length {
            return Err(unreadable(ErrorKind::UnexpectedEof.into()));
        }
        let body = String::from_utf8_lossy(&body);
        let fields = body.split('&').filter_map(|field| field.split_once('='));
        Ok(fields.map(|(name, value)| (name.to_string(), percent_decoded(value))).collect())
    }
}

/// Reads one line of a head, without its line end.
fn read_line(limited: &mut io::Take<impl BufRead>) -> Result<String, Response> {
    let mut line = String::new();
    limited.read_line(&mut line).map_err(unreadable)?;
    match line.strip_suffix('\n') {
        Some(whole) => Ok(whole.trim_end_matches('\r').to_string()),
        None if limited.limit() == 0 => {
            let reason = format!("too many bytes of headers: the limit is {HEADER_BYTES}");
            Err(Response::refusal("431 Request Header Fields Too Large", &reason))
        }
        None => Err(unreadable(ErrorKind::UnexpectedEof.into())),
    }
}

/// The answer to a request that broke off or took too long.
fn unreadable(error: io::Error) -> Response {
    let timed_out = matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock);
    let status = if timed_out { "408 Request Timeout" } else { BAD_REQUEST };
    Response::refusal(status, "the request could not be read")
}

/// Undoes a form's encoding: `+` is a space, and `%41` is the byte 0x41.
fn percent_decoded(text: &str) -> String {
    let text = text.replace('+', " ");
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let byte = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend_from_slice(&piece.as_bytes()[if byte.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Response {
    /// A successful answer.
    pub fn ok(content_type: &'static str, body: String) -> Response {
        Response { status: "200 OK", content_type, body }
    }

    /// An answer that says in plain text why there is no other.
    pub fn refusal(status: &'static str, reason: &str) -> Response {
        Response { status, content_type: "text/plain", body: reason.to_string() }
    }

    /// Sends the answer.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Response { status, content_type, body } = self;
        let message = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {content_type}; charset=utf-8\r\n\
             Content-Length: {}\r\n{SAFETY_HEADERS}\r\n{body}",
            body.len()
        );
        out.write_all(message.as_bytes())
    }
}

impl Timed<'_> {
    /// Gives a client `REQUEST_TIME` from now.
    pub fn new(stream: &TcpStream) -> Timed<'_> {
        Timed { stream, deadline: Instant::now() + REQUEST_TIME }
    }

    /// The time that is left, or the error that none is.
    fn time_left(&self) -> io::Result<std::time::Duration> {
        let left = self.deadline.saturating_duration_since(Instant::now());
        if left.is_zero() { Err(ErrorKind::TimedOut.into()) } else { Ok(left) }
    }
}

impl Read for Timed<'_> {
    /// Reads within the time that is left.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.set_read_timeout(Some(self.time_left()?))?;
        self.stream.read(buffer)
    }
}

impl Write for Timed<'_> {
    /// Writes within the time that is left.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.set_write_timeout(Some(self.time_left()?))?;
        self.stream.write(bytes)
    }

    /// Flushes the connection.
    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
