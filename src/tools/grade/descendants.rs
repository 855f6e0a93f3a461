//! Ends the processes that a program started, as far as the system's own commands can.
//! Without this, stopping a wrapper script would leave the interpreter inside it looping.

use std::process::Command;

/// Ends every process below the one with this number.
pub fn kill_descendants(root: u32) {
    let root = root.to_string();
    if cfg!(windows) {
        output_of("taskkill", &["/F", "/T", "/PID", &root]);
        return;
    }
    let listing = output_of("ps", &["-A", "-o", "pid=", "-o", "ppid="]);
    let found = descendants(&root, &listing);
    if !found.is_empty() {
        let mut arguments = vec!["-KILL"];
        arguments.extend(found);
        output_of("kill", &arguments);
    }
}

/// The processes below one, in a listing that has a process and its parent on each line.
fn descendants<'a>(root: &'a str, listing: &'a str) -> Vec<&'a str> {
    let mut found = vec![];
    let mut unvisited = vec![root];
    while let Some(wanted) = unvisited.pop() {
        for line in listing.lines() {
            let Some((process, parent)) = line.trim().split_once(' ') else { continue };
            if parent.trim() == wanted {
                found.push(process);
                unvisited.push(process);
            }
        }
    }
    found
}

/// Runs a command, and gives what it printed: nothing, if it is not there.
fn output_of(name: &str, arguments: &[&str]) -> String {
    match Command::new(name).args(arguments).output() {
        Ok(output) => String::from_utf8_lossy(&output.stdout).into_owned(),
        Err(_) => String::new(),
    }
}
