//! Keeps out other sites and other users of this computer.

use super::http::Head;
use crate::base::expressions::number::is_digits;
use std::hash::{BuildHasher, RandomState};
use std::net::Ipv4Addr;

/// The secret that this server's page must show.
pub struct Guard {
    token: String,
}

impl Guard {
    /// Makes up a token.
    pub fn new() -> Guard {
        // The standard library's only random numbers: hashes under a key from the system.
        let key = RandomState::new();
        Guard { token: format!("{:016x}{:016x}", key.hash_one(0), key.hash_one(1)) }
    }

    /// The address to open, token included.
    pub fn address(&self, port: u16) -> String {
        format!("http://127.0.0.1:{port}/?token={}", self.token)
    }

    /// Says whether a request has the token, taking the same time however near a guess is.
    pub fn has_token(&self, head: &Head) -> bool {
        let given = head.values("x-simpl-token").next().unwrap_or_default();
        let mut difference = 0;
        for (theirs, ours) in given.bytes().zip(self.token.bytes()) {
            difference |= theirs ^ ours;
        }
        given.len() == self.token.len() && difference == 0
    }
}

/// Says whether a request was addressed to this computer, and by no other site's page. The port
/// may be any, since a tunnel or a container can change it.
pub fn is_local(head: &Head) -> bool {
    let Some(host) = head.values("host").next() else { return false };
    let own_origin = format!("http://{host}");
    is_loopback(host)
        && head.values("origin").all(|origin| origin.eq_ignore_ascii_case(&own_origin))
}

/// Says whether a host, with or without a port, is this computer.
fn is_loopback(host: &str) -> bool {
    let name = match host.rsplit_once(':') {
        Some((name, port)) if is_digits(port) => name,
        _ => host,
    };
    match name.parse::<Ipv4Addr>() {
        Ok(address) => address.is_loopback(),
        Err(_) => name.eq_ignore_ascii_case("localhost") || name == "[::1]",
    }
}
