//! Accepts connections, serves the embedded page, and passes its calls on.

use super::form::Form;
use super::guard::{Guard, is_local};
use super::http::{Head, Response, Timed};
use crate::base::limits::CONNECTIONS;
use std::collections::VecDeque;
use std::io::{self, BufReader};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Weak};
use std::thread;

const FORBIDDEN: &str = "403 Forbidden";

/// Embeds the page's scripts, each with its path and its type, after its other files.
macro_rules! with_scripts {
    ($($other:expr),*; $($name:ident)*) => {
        &[$($other,)* $((
            concat!("/", stringify!($name), ".js"),
            "text/javascript",
            include_str!(concat!("page/", stringify!($name), ".js")),
        ),)*]
    };
}

/// All that is served without the token. None of it is read from disk.
const PAGE_FILES: &[(&str, &str, &str)] = with_scripts!(
    ("/", "text/html", include_str!("page/index.html")),
    ("/style.css", "text/css", include_str!("page/style.css")),
    ("/editor.css", "text/css", include_str!("page/editor.css")),
    ("/state.css", "text/css", include_str!("page/state.css")),
    ("/icon.svg", "image/svg+xml", include_str!("page/icon.svg"));
    api boxes breakpoints choosing colours controls dialogs disk dom draft editor files history keys
    links listing main marks older opening packing pictures player problems programs reference
    session sharing storage theme transport typing undo views work
);

/// A call from the page, on its way to the thread that owns the programs.
pub struct Call {
    pub route: String,
    pub form: Form,
    pub reply: Sender<Response>,
}

/// Gives each connection a thread. When there are too many, the oldest is closed to make way,
/// so idle connections cannot lock the page out.
pub fn accept(listener: &TcpListener, guard: Guard, calls: &Sender<Call>) {
    let guard = Arc::new(guard);
    let mut open: VecDeque<Weak<TcpStream>> = VecDeque::new();
    for stream in listener.incoming().flatten().map(Arc::new) {
        open.retain(|other| other.strong_count() > 0);
        open.push_back(Arc::downgrade(&stream));
        if open.len() > CONNECTIONS {
            close_oldest(&mut open);
        }
        let guard = Arc::clone(&guard);
        let calls = calls.clone();
        // If there is no thread to be had, dropping the connection is all that can be done.
        let _ = thread::Builder::new().spawn(move || converse(&stream, &guard, &calls));
    }
}

/// Closes the oldest connection, unless its thread has just done so.
fn close_oldest(open: &mut VecDeque<Weak<TcpStream>>) {
    let oldest = open.pop_front().unwrap_or_default();
    if let Some(stream) = oldest.upgrade() {
        // If it will not close, its own deadline ends it.
        let _ = stream.shutdown(Shutdown::Both);
    }
}

/// Answers a connection's one request.
fn converse(stream: &TcpStream, guard: &Guard, calls: &Sender<Call>) -> io::Result<()> {
    let mut reader = BufReader::new(Timed::new(stream));
    let head = Head::read(&mut reader);
    let with_body = !head.as_ref().is_ok_and(|head| head.method == "HEAD");
    let response = match head {
        Ok(head) => respond(&head, &mut reader, guard, calls),
        Err(refusal) => refusal,
    };
    response.write(&mut Timed::new(stream), with_body)?;
    // Closing with unread bytes would reset the connection, and could lose the answer.
    stream.shutdown(Shutdown::Write)?;
    io::copy(&mut reader, &mut io::sink())?;
    Ok(())
}

/// Reads the rest of a request, and finds its answer or the reason to refuse it.
fn respond(
    head: &Head,
    reader: &mut BufReader<Timed>,
    guard: &Guard,
    calls: &Sender<Call>,
) -> Response {
    if !is_local(head) {
        return Response::refusal(FORBIDDEN, "this server answers only its own page");
    }
    let only_reads = head.method == "GET" || head.method == "HEAD";
    for &(path, content_type, text) in PAGE_FILES {
        if only_reads && path == head.path {
            return Response::ok(content_type, text.to_string());
        }
    }
    if !guard.has_token(head) {
        return Response::refusal(FORBIDDEN, "open the whole address that simpl6 printed");
    }
    match head.read_form(reader) {
        Ok(form) => pass_on(format!("{} {}", head.method, head.path), form, calls),
        Err(refusal) => refusal,
    }
}

/// Queues a call for the thread that owns the programs, and waits for its answer.
fn pass_on(route: String, form: Form, calls: &Sender<Call>) -> Response {
    let stopping = Response::refusal("503 Service Unavailable", "the server is stopping");
    let (reply, answer) = mpsc::channel();
    match calls.send(Call { route, form, reply }) {
        Ok(()) => answer.recv().unwrap_or(stopping),
        Err(_) => stopping,
    }
}
