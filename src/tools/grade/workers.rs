//! Shares work among the cores.

use crate::base::io::console::tell;
use crate::base::limits::STACK_BYTES;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, SyncSender};
use std::thread;

/// How one grading's work is shared out and shown.
#[derive(Clone, Copy)]
pub struct Workers {
    pub threads: usize,
    pub progress: fn(&str),
}

/// How many programs can run at once.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Works on the items with so many threads. `take` gets each index and result in the items' order,
/// however they come to end, and may call the rest off.
pub fn in_parallel<'a, T: Sync, R: Send>(
    items: &'a [T],
    threads: usize,
    work: impl Fn(&'a T) -> R + Sync,
    mut take: impl FnMut(usize, R) -> io::Result<ControlFlow<()>>,
) -> io::Result<()> {
    // The index of the first item that no thread has claimed.
    let next = AtomicUsize::new(0);
    // A scope waits for its threads at its end, so they may borrow what is here.
    thread::scope(|scope| {
        // The channel holds nothing: a worker waits until its result is taken.
        let (sender, results) = mpsc::sync_channel(0);
        for _ in 0..threads.min(items.len()) {
            let own_sender = sender.clone();
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, || work_through(items, &next, &work, own_sender))?;
        }
        // The results end once every sender is gone, this one too.
        drop(sender);
        // The results that wait for an earlier one.
        let mut waiting = BTreeMap::new();
        let mut taken = 0;
        // Leaving this loop closes the channel, which stops the workers.
        for (index, result) in results {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&taken) {
                let flow = take(taken, result)?;
                if flow.is_break() {
                    return Ok(());
                }
                taken += 1;
            }
        }
        Ok(())
    })
}

/// What each thread does: claims one item after another, and sends its index and its result.
fn work_through<'a, T, R>(
    items: &'a [T],
    next: &AtomicUsize,
    work: &impl Fn(&'a T) -> R,
    sender: SyncSender<(usize, R)>,
) {
    loop {
        let index = next.fetch_add(1, Relaxed);
        if index >= items.len() {
            return;
        }
        let result = work(&items[index]);
        let Ok(()) = sender.send((index, result)) else { return };
    }
}

/// Rewrites the progress line, at a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        tell(&format!("\r{text:<40}\r"));
    }
}
