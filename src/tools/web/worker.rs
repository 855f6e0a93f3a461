//! The same routes without a server, for the page as one file, where this is WebAssembly.

use super::api::Api;
use super::form::Form;
use std::cell::RefCell;
use std::io::{self, Write};

thread_local! {
    /// The browser calls in once for each request, so the programs must outlive the call.
    static API: RefCell<Api> = RefCell::default();
}

/// Reads a route's name, a newline and a form from standard input, and writes the status, a
/// newline and the answer to standard output.
pub fn answer_call() -> io::Result<()> {
    let request = io::read_to_string(io::stdin())?;
    let (route, body) = request.split_once('\n').unwrap_or((&request, ""));
    let response =
        API.with_borrow_mut(|api| api.answer(&format!("POST /api/{route}"), &Form::parse(body)));
    write!(io::stdout(), "{}\n{}", response.status, response.body)?;
    io::stdout().flush()
}
