//! Sees to it that nothing which the grader starts outlives it, or fills the disk with one file.
//!
//! On Unix a small shell leads a process group, and each program is started in that group. The
//! shell waits for its input to close, which happens however the grader ends, even if it is killed.
//! Then it kills the whole group at one stroke, so that no wrapper can start a successor.

use crate::base::limits::GRADED_FILE;
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

const SHELL: &str = "/bin/sh";
/// The unit of `ulimit -f`.
const BYTES_IN_A_BLOCK: usize = 512;
/// A variable that every program gets, and passes on to its children. It names the guard's folder.
const MARK: &str = "SIMPL_SCRATCH";
/// `$0` is the folder. Unless a line comes to say that there is no need, the shell also kills what
/// has left the group but still has the mark, where `/proc` shows that, and removes the folder.
const SCRIPT: &str = r#"
trap "" HUP INT QUIT TERM
PATH=$PATH:/usr/bin:/bin
if ! read -r quick; then
  for round in 1 2 3 4 5; do
    marked=$(grep -lsF "SIMPL_SCRATCH=$0/" /proc/[0-9]*/environ | cut -d/ -f3)
    [ -n "$marked" ] || break
    kill -KILL $marked
  done
  rm -rf "$0"
fi
kill -KILL 0
"#;

/// The shell that waits; `None` on a system that has no such thing.
pub struct Guard(Option<Child>);

impl Guard {
    /// Starts a guard for a temporary folder, and for the programs that use it.
    pub fn new(folder: &Path) -> Guard {
        if !cfg!(unix) {
            return Guard(None);
        }
        let mut shell = Command::new(SHELL);
        shell.args(["-c", SCRIPT]).arg(folder);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        join_group(&mut shell, NEW_GROUP);
        Guard(shell.spawn().ok())
    }

    /// Has a command start under this guard, whose folder is given again.
    pub fn watch(&self, command: &mut Command, folder: &Path) {
        if let Some(shell) = &self.0 {
            command.env(MARK, folder.join(""));
            join_group(command, shell.id());
        }
    }

    /// Spares the guard its search for what has left the group. An outer folder's will do that.
    pub fn skip_the_search(&mut self) {
        if let Some(input) = self.0.as_mut().and_then(|shell| shell.stdin.as_mut()) {
            // If the line is lost, the search is made after all.
            let _ = input.write_all(b"\n");
        }
    }

    /// Kills all that was started under this guard, and waits until that is done.
    pub fn finish(&mut self) {
        if let Some(shell) = &mut self.0 {
            // Waiting closes the shell's input first. If it fails, nothing more can be done.
            let _ = shell.wait();
        }
    }
}

/// Says whether this is a Unix without the shell that a guard needs.
pub fn is_missing() -> bool {
    cfg!(unix) && !Path::new(SHELL).exists()
}

/// A command that starts a program under a limit on the size of its files, on a system that has
/// one. A shell sets the limit, and then becomes the program.
pub fn with_a_limit_on_files(program: &Path) -> Command {
    if !cfg!(unix) || is_missing() {
        return Command::new(program);
    }
    let blocks = GRADED_FILE / BYTES_IN_A_BLOCK;
    let mut shell = Command::new(SHELL);
    shell.args(["-c", &format!(r#"ulimit -f {blocks} 2>/dev/null; exec "$0" "$@""#)]).arg(program);
    shell
}

/// Windows has no such groups, but a command that ends a running program with all below it.
pub fn kill_tree_on_windows(program: &Child) {
    if cfg!(windows) {
        // Without the command, the caller still kills the program itself.
        let _ =
            Command::new("taskkill").args(["/F", "/T", "/PID", &program.id().to_string()]).output();
    }
}

/// In place of a leader's number, this makes a process the leader of a new group.
const NEW_GROUP: u32 = 0;

/// Has a command start in the process group with this leader.
#[cfg(unix)]
fn join_group(command: &mut Command, leader: u32) {
    std::os::unix::process::CommandExt::process_group(command, leader as i32);
}

/// Only Unix has process groups.
#[cfg(not(unix))]
fn join_group(_: &mut Command, _: u32) {}
