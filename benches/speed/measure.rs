//! Starts processes, and measures their time and memory.

use std::fs;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

/// `simpl6` with some options on one of the benchmark's programs, or on a file given in full.
pub fn ours(options: &str, program: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_simpl6"));
    command.args(options.split_whitespace()).arg(path_of(program));
    command
}

/// Where one of the benchmark's programs is.
pub fn path_of(program: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs").join(program)
}

/// Runs the commands in turn, so many times round, and gives each one's median seconds and output.
pub fn race(commands: &mut [Command], rounds: usize) -> Vec<(f64, String)> {
    let mut results = vec![(vec![], String::new()); commands.len()];
    for _ in 0..rounds {
        for (command, (times, printed)) in commands.iter_mut().zip(&mut results) {
            let start = Instant::now();
            let output = command.output().unwrap();
            times.push(start.elapsed().as_secs_f64());
            assert!(output.status.success(), "{command:?} failed: {output:?}");
            *printed = String::from_utf8(output.stdout).unwrap().replace('\r', "");
        }
    }
    results.into_iter().map(|(times, printed)| (median(times), printed)).collect()
}

/// Writes a made-up file, and gives its whole path.
pub fn written(name: &str, text: &str) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, text).unwrap();
    path
}

/// What one run took.
pub struct Cost {
    pub seconds: f64,
    /// Its most memory, in MiB.
    pub peak: Option<f64>,
}

/// Runs a command once, and measures it. It may end in a program's error.
pub fn watched(command: &mut Command) -> Cost {
    let start = Instant::now();
    let mut peak = None;
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        peak = peak_memory(child.id()).or(peak);
        sleep(Duration::from_millis(1));
    }
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)), "{command:?} crashed");
    Cost { seconds: start.elapsed().as_secs_f64(), peak }
}

/// The middle one of some times.
fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The most memory that a live process has had, in MiB. Only Linux tells.
pub fn peak_memory(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? / 1024.0)
}

/// Writes an amount of memory.
pub fn mebibytes(memory: Option<f64>) -> String {
    memory.map_or("not known on this system".to_string(), |size| format!("{size:.1} MiB"))
}
