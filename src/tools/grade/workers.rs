//! Shares work among the cores.

use crate::base::io::console::tell;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

/// How many programs can run at once.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Works on the items with so many threads. `take` gets each index and result as it is ready,
/// and may call the rest off.
pub fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(usize, R) -> io::Result<ControlFlow<()>>,
) -> io::Result<()> {
    let (next, work, (sender, results)) = (&AtomicUsize::new(0), &work, mpsc::sync_channel(0));
    thread::scope(|scope| {
        for sender in vec![sender; threads.min(items.len())] {
            let builder = thread::Builder::new().stack_size(crate::base::limits::STACK_BYTES);
            builder.spawn_scoped(scope, move || {
                let claim =
                    || Some(next.fetch_add(1, Relaxed)).filter(|&index| index < items.len());
                std::iter::from_fn(claim)
                    .try_for_each(|index| sender.send((index, work(&items[index]))).ok())
            })?;
        }
        // Leaving this loop closes the channel, which stops the workers.
        for (index, result) in results {
            if take(index, result)?.is_break() {
                break;
            }
        }
        Ok(())
    })
}

/// Rewrites the progress line, at a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        tell(&format!("\r{text:<40}\r"));
    }
}
