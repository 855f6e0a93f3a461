//! Keeps out other sites and other users of this computer.

use super::http::Head;
use std::hash::{BuildHasher, RandomState};

/// The names that this server goes by, and the secret that its page must show.
pub struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    /// Makes up a token for a server on this port.
    pub fn new(port: u16) -> Guard {
        // The standard library's only random numbers: hashes under a key from the system.
        let key = RandomState::new();
        Guard { port, token: format!("{:016x}{:016x}", key.hash_one(0), key.hash_one(1)) }
    }

    /// The address to open, token included.
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.token)
    }

    /// Says whether a request was addressed to this server, and by no other site's page.
    pub fn is_local(&self, head: &Head) -> bool {
        let is_own_origin =
            |origin: &str| origin.strip_prefix("http://").is_some_and(|host| self.is_own(host));
        head.values("host").next().is_some()
            && head.values("host").all(|host| self.is_own(host))
            && head.values("origin").all(is_own_origin)
    }

    /// Says whether a request has the token, taking the same time however near a guess is.
    pub fn has_token(&self, head: &Head) -> bool {
        let given = head.values("x-simpl-token").next().unwrap_or_default();
        let difference = given.bytes().zip(self.token.bytes()).fold(0, |sum, (a, b)| sum | (a ^ b));
        given.len() == self.token.len() && difference == 0
    }

    /// Says whether a `name:port` is this server. Browsers leave out port 80.
    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
            && port == self.port.to_string()
    }
}
