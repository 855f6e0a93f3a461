//! Shares work among the cores.

use crate::base::io::console::tell;
use crate::base::limits::STACK_BYTES;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::Mutex;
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
    // A place for each result, where it waits for the earlier ones.
    let results: Vec<Mutex<Option<R>>> = items.iter().map(|_| Mutex::new(None)).collect();
    let work_on = |index: usize| {
        let result = work(&items[index]);
        if let Ok(mut place) = results[index].lock() {
            *place = Some(result);
        }
    };
    // A scope waits for its threads at its end, so they may borrow what is here.
    thread::scope(|scope| {
        // The channel holds nothing: a worker waits until its news of a result is heard.
        let (sender, news) = mpsc::sync_channel(0);
        for _ in 0..threads.min(items.len()) {
            let own_sender = sender.clone();
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder
                .spawn_scoped(scope, || work_through(items.len(), &next, &work_on, own_sender))?;
        }
        // The news ends once every sender is gone, this one too.
        drop(sender);
        let mut taken = 0;
        // Leaving this loop closes the channel, which stops the workers.
        for () in news {
            while let Some(result) = result_at(&results, taken) {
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

/// What each thread does: claims one of `count` items after another, and says when each is done.
fn work_through(count: usize, next: &AtomicUsize, work_on: &dyn Fn(usize), news: SyncSender<()>) {
    loop {
        let index = next.fetch_add(1, Relaxed);
        if index >= count {
            return;
        }
        work_on(index);
        let Ok(()) = news.send(()) else { return };
    }
}

/// Takes a result out of its place, if it is there yet.
fn result_at<R>(results: &[Mutex<Option<R>>], index: usize) -> Option<R> {
    results.get(index)?.lock().ok()?.take()
}

/// Rewrites the progress line, at a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        tell(&format!("\r{text:<40}\r"));
    }
}
