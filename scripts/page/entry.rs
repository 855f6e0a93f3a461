//! The one function that `worker.js` calls.

/// Answers one call from the page. False if its streams failed.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> bool {
    simpl::answer_page_call().is_ok()
}
