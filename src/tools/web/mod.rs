//! `--web`: serves the page, on this computer only.
//!
//! Each connection has a thread that reads and checks its request. Requests for the page's
//! routes then queue for the one thread that owns the programs, and each gets a short turn.

mod api;
mod form;
mod guard;
mod http;
mod opening;
mod saving;
mod server;
mod state;
#[cfg(target_family = "wasm")]
pub mod worker;

use crate::base::io::console::{Console, Streams, tell};
use crate::base::io::files::in_context;
use api::Api;
use guard::Guard;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::mpsc;
use std::thread;

pub use opening::{Opening, lasting_path};

/// The ports tried in turn when none is asked for.
const DEFAULT_PORTS: std::ops::Range<u16> = 8606..8706;
/// What asks the system to choose a free port.
const ANY_PORT: u16 = 0;

/// Prints the page's address, then serves until the process is stopped.
pub fn serve(port: Option<u16>, opening: Opening, streams: &mut Streams) -> io::Result<()> {
    let listener = listen(port)?;
    let guard = Guard::new();
    streams.print(&guard.address(listener.local_addr()?.port()))?;
    streams.flush()?;
    tell("Open that address in a browser. Ctrl-C stops the server.\n");
    let (calls, queue) = mpsc::channel();
    thread::Builder::new().spawn(move || server::accept(&listener, guard, &calls))?;
    let file = opening.path.clone();
    let mut api = Api::new(opening);
    for call in queue {
        // Saving is the server's own: the page as one file shares the other routes, but has no disk.
        let response = match call.route.as_str() {
            "POST /api/save" => saving::save(file.as_deref(), &call.form),
            route => api.answer(route, &call.form),
        };
        // A client that has gone away needs no answer.
        let _ = call.reply.send(response);
    }
    Ok(())
}

/// Listens on the port asked for, or else on a default one.
fn listen(port: Option<u16>) -> io::Result<TcpListener> {
    match port {
        Some(port) => bind(port),
        None => bind_a_default(bind),
    }
}

/// Listens on one port of this computer.
fn bind(port: u16) -> io::Result<TcpListener> {
    let bound = TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    bound.map_err(|error| in_context(&format!("cannot listen on port {port}"), error))
}

/// Binds the first default port that is free and allowed, for Windows reserves some; or else any.
fn bind_a_default<T>(bind: impl Fn(u16) -> io::Result<T>) -> io::Result<T> {
    for port in DEFAULT_PORTS {
        match bind(port) {
            Err(error)
                if matches!(error.kind(), ErrorKind::AddrInUse | ErrorKind::PermissionDenied) => {}
            bound => return bound,
        }
    }
    bind(ANY_PORT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_default_port_that_is_denied_is_passed_over() {
        let bind =
            |port| if port < 8650 { Err(ErrorKind::PermissionDenied.into()) } else { Ok(port) };
        assert_eq!(bind_a_default(bind).ok(), Some(8650));
    }
}
