//! `--web`: serves the page, on this computer only.
//!
//! Each connection has a thread that reads and checks its request. Requests for the page's
//! routes then queue for the one thread that owns the programs, and each gets a short turn.

mod api;
mod guard;
mod http;
mod server;
mod state;

use super::languages::Language;
use crate::base::io::console::{Console, Streams, in_context, tell};
use crate::base::text::source::Source;
use api::Api;
use guard::Guard;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::mpsc;
use std::thread;

/// The ports tried in turn when none is asked for.
const DEFAULT_PORTS: std::ops::Range<u16> = 8606..8706;

/// What the page opens with.
pub struct Opening<'a> {
    pub language: &'static Language,
    pub file: Option<&'a Source>,
    pub max_steps: Option<u64>,
}

/// Prints the page's address, then serves until the process is stopped.
pub fn serve(port: Option<u16>, opening: Opening, streams: &mut Streams) -> io::Result<()> {
    let listener = listen(port)?;
    let guard = Guard::new(listener.local_addr()?.port());
    streams.print(&guard.address())?;
    streams.flush()?;
    tell("Open that address in a browser. Ctrl-C stops the server.\n");
    let (calls, queue) = mpsc::channel();
    thread::Builder::new().spawn(move || server::accept(&listener, guard, &calls))?;
    let mut api = Api::new(opening);
    for call in queue {
        // A client that has gone away needs no answer.
        let _ = call.reply.send(api.answer(&call.route, &call.form));
    }
    Ok(())
}

/// Listens on the port asked for, or else on the first default port that is free.
fn listen(port: Option<u16>) -> io::Result<TcpListener> {
    let bind = |port| {
        let bound = TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        bound.map_err(|error| in_context(&format!("cannot listen on port {port}"), error))
    };
    let is_usable = |bound: &io::Result<_>| {
        !bound.as_ref().is_err_and(|error| error.kind() == ErrorKind::AddrInUse)
    };
    match port {
        Some(port) => bind(port),
        None => DEFAULT_PORTS.map(bind).find(is_usable).unwrap_or_else(|| bind(0)),
    }
}
