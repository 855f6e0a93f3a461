//! As much of HTTP/1.1 as the page needs: one request for each connection, within limits.

use super::form::Form;
use crate::base::limits::{BODY_BYTES, HEADER_BYTES, REQUEST_TIME};
use crate::tools::json::Json;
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

/// An answer.
pub struct Response {
    pub status: &'static str,
    content_type: &'static str,
    pub body: String,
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
        let words: Vec<&str> = first.split(' ').collect();
        let [method, target, "HTTP/1.0" | "HTTP/1.1"] = words[..] else {
            return Err(Response::refusal(BAD_REQUEST, "this is not an HTTP request"));
        };
        let path = target.split('?').next().unwrap_or_default().to_string();
        let mut head = Head { method: method.to_string(), path, headers: vec![] };
        loop {
            let line = read_line(&mut limited)?;
            if line.is_empty() {
                break;
            }
            let (name, value) = line.split_once(':').unwrap_or_default();
            if name.is_empty() || name.contains([' ', '\t']) {
                return Err(Response::refusal(BAD_REQUEST, "a header lacks its name or its colon"));
            }
            head.headers.push((name.to_ascii_lowercase(), value.trim().to_string()));
        }
        head.check()?;
        Ok(head)
    }

    /// Refuses a request that two readers could understand in two ways.
    fn check(&self) -> Result<(), Response> {
        let length = self.values("content-length").next();
        if self.values("transfer-encoding").next().is_some() {
            Err(Response::refusal("411 Length Required", "a body must have a length, not chunks"))
        } else if self.values("host").count() > 1 {
            Err(Response::refusal(BAD_REQUEST, "there is more than one Host"))
        } else if self.values("content-length").any(|other| Some(other) != length) {
            Err(Response::refusal(BAD_REQUEST, "the lengths do not agree"))
        } else {
            Ok(())
        }
    }

    /// The values of every header with this lower-case name.
    pub fn values(&self, name: &'static str) -> impl Iterator<Item = &str> {
        let named = self.headers.iter().filter(move |(own_name, _)| own_name == name);
        named.map(|(_, value)| value.as_str())
    }

    /// Reads the body that follows this head, as a form.
    pub fn read_form(&self, reader: &mut impl Read) -> Result<Form, Response> {
        let Ok(length) = self.values("content-length").next().unwrap_or("0").parse::<u64>() else {
            return Err(Response::refusal(BAD_REQUEST, "the length is not a number"));
        };
        if length > BODY_BYTES as u64 {
            let reason = format!("too many bytes in a request: the limit is {BODY_BYTES}");
            return Err(Response::refusal("413 Content Too Large", &reason));
        }
        let mut body = vec![];
        reader.take(length).read_to_end(&mut body).map_err(unreadable)?;
        if body.len() as u64 != length {
            return Err(unreadable(ErrorKind::UnexpectedEof.into()));
        }
        Ok(Form::parse(&String::from_utf8_lossy(&body)))
    }
}

/// Reads one line of a head, without its line end.
fn read_line(limited: &mut io::Take<impl BufRead>) -> Result<String, Response> {
    let mut line = vec![];
    limited.read_until(b'\n', &mut line).map_err(unreadable)?;
    match String::from_utf8_lossy(&line).strip_suffix('\n') {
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

impl Response {
    /// A successful answer.
    pub fn ok(content_type: &'static str, body: String) -> Response {
        Response { status: "200 OK", content_type, body }
    }

    /// A successful answer to a call from the page.
    pub fn json(json: &Json) -> Response {
        Response::ok("application/json", json.to_string())
    }

    /// An answer that says in plain text why there is no other.
    pub fn refusal(status: &'static str, reason: &str) -> Response {
        Response { status, content_type: "text/plain", body: reason.to_string() }
    }

    /// Sends the answer; to a `HEAD` request, without its body.
    pub fn write(&self, out: &mut impl Write, with_body: bool) -> io::Result<()> {
        let Response { status, content_type, body } = self;
        let message = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {content_type}; charset=utf-8\r\n\
             Content-Length: {}\r\n{SAFETY_HEADERS}\r\n{}",
            body.len(),
            if with_body { body } else { "" }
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
