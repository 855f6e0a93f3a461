//! Every limit, by name. `docs/limits.md` has the same table for users.

use std::time::Duration;

/// Bytes in a kibibyte and in a mebibyte.
pub const KIB: usize = 1024;
pub const MIB: usize = 1024 * KIB;

/// The most of something that a program may have.
pub struct Limit {
    pub most: usize,
    pub what: &'static str,
}

// Limits on a program: going past one is an error.

pub const SOURCE_BYTES: Limit = Limit { most: 8 * MIB, what: "bytes in a program (8 MiB)" };
pub const LINES: Limit = Limit { most: 60_000, what: "lines in a SIMPL program" };
pub const LINE_LENGTH: Limit = Limit { most: 4_000, what: "characters in a SIMPL line" };
pub const TOKENS: Limit = Limit { most: 1_000, what: "tokens in a SIMPL line" };
pub const VARIABLES: Limit = Limit { most: 5_000, what: "variables in a SIMPL program" };
/// Each bracket, block, `if`, `while`, prefix operator and chained `=` opens one level.
pub const NESTING: Limit = Limit { most: 500, what: "levels of nesting" };
/// Bounds the height of an expression's tree, and so every recursion over it.
pub const CHAIN: Limit = Limit { most: 1_000, what: "operators chained in one expression" };
/// Each list and each element takes one cell.
pub const LIST_CELLS: Limit = Limit { most: 10_000_000, what: "list cells in use" };
/// Counts the blanks before the word too, so that endless input of any kind is refused.
pub const INPUT_WORD: Limit = Limit { most: MIB, what: "characters read for one input" };
pub const THREADS: Limit = Limit { most: 1_000, what: "live threads" };
pub const CALL_DEPTH: Limit = Limit { most: 10_000, what: "calls in progress in one thread" };
/// Bounds the product of the last two and the size of a program. A SymTable has an entry for each
/// name in its code, declared yet or not.
pub const TABLE_ENTRIES: Limit =
    Limit { most: 10_000_000, what: "entries in all SymTables and ExeStacks" };
pub const HEAP_CELLS: Limit = Limit { most: 1_000_000, what: "live heap cells" };
pub const SYNCHRONISERS: Limit =
    Limit { most: 1_000_000, what: "locks, latches, barriers and semaphores" };
pub const FILE_BYTES: Limit =
    Limit { most: SOURCE_BYTES.most, what: "bytes in a file that a program opens (8 MiB)" };
pub const OPEN_FILES: Limit = Limit { most: 100, what: "open files" };
pub const OUTCOME_STATES: Limit = Limit { most: 500_000, what: "states for `--outcomes`" };
/// A state that is copied counts as one step for each 64 bytes of it.
pub const OUTCOME_STEPS: Limit = Limit { most: 50_000_000, what: "steps for `--outcomes`" };
/// The states that it keeps to go back to, and the results.
pub const OUTCOME_BYTES: Limit =
    Limit { most: 256 * MIB, what: "bytes of memory (256 MiB) for `--outcomes`" };
pub const JAVA_PROGRAMS: Limit = Limit { most: 1_000, what: "programs in a Java file" };
/// Counts a part again each time that it is put into a larger one.
pub const JAVA_TEXT: Limit =
    Limit { most: 32 * MIB, what: "bytes of toy text made from a Java file (32 MiB)" };

/// The steps of each program in a Java file, when all are run and `--max-steps` is not given.
pub const EXAMPLE_STEPS: u64 = 100_000;
/// The work that a `lists` run may do when `--max-steps` is not given: steps, and cells visited.
pub const LISTS_WORK: u64 = 100_000_000;

/// The steps that are tried ahead of a run, to see whether it goes round in a circle.
pub const LOOKAHEAD_STEPS: u64 = 50_000;
/// The steps after which a run at a terminal takes its language's quick path, and so is no longer
/// watched, unless a loop has a warning.
pub const WATCHED_STEPS: u64 = 2_000_000;

// Limits on what is shown: the rest is cut, and the user is told.

/// Faulty lines reported for one program.
pub const ERRORS_SHOWN: usize = 20;
/// Bytes of a line, and of its program, up to which an error shows the line corrected. Only in
/// such a program is indentation looked at.
pub const CORRECTED_LINE: usize = 400;
pub const CORRECTED_PROGRAM: usize = 64 * KIB;
/// Bytes of one value in the report that ends a `lists` run.
pub const REPORTED_TEXT: usize = 10_000_000;
/// Bytes of one value, ExeStack or continuation in a trace.
pub const TRACED_TEXT: usize = 100_000;
/// Bytes of one value, ExeStack or continuation in the debugger and the page.
pub const INSPECTED_TEXT: usize = 4_000;
/// Bytes of each stage of a step's reason, and the operations shown before its result.
pub const REASON_TEXT: usize = 60;
pub const REASON_OPERATIONS: usize = 4;
/// Rows of one panel in the page.
pub const PANEL_ROWS: usize = 300;
/// Threads that are drawn in the page, and whose steps are explained.
pub const DRAWN_THREADS: usize = 24;
/// Lists or heap cells drawn in the page, and boxes drawn for each.
pub const DRAWN_LISTS: usize = 24;
pub const DRAWN_BOXES: usize = 12;

// Limits of the history behind `--debug`, `--web` and the prompt.

/// Bytes of the latest output that are kept.
pub const KEPT_OUTPUT: usize = 100_000;
/// Variables compared for a row of the history, besides those that its statement names.
pub const COMPARED_VARIABLES: usize = 100;
/// Checkpoints kept of one run.
pub const CHECKPOINTS: usize = 512;
/// Bytes that those checkpoints may take together.
pub const CHECKPOINT_BYTES: usize = 32 * MIB;
/// Steps after which the debugger's `continue` pauses.
pub const CONTINUE_STEPS: u64 = 10_000_000;
/// The same, while the debugger displays the state after every step.
pub const DISPLAYED_STEPS: u64 = 1_000;
/// Time that the debugger spends on finding the last step again, to give its reason.
pub const REASON_TIME: Duration = Duration::from_secs(1);
/// Time after which any one command of the debugger pauses.
pub const COMMAND_TIME: Duration = Duration::from_secs(60);

/// Lines of output that the prompt compares with the last run's; later ones are just counted.
pub const COMPARED_LINES: u64 = 100_000;

// Limits of the page's server.

pub const HEADER_BYTES: usize = 16 * KIB;
pub const BODY_BYTES: usize = 32 * MIB;
pub const CONNECTIONS: usize = 128;
/// Programs loaded at once; the one unused for longest makes way.
pub const LOADED_PROGRAMS: usize = 16;
/// Time for a client to send its request, and again to take the answer.
pub const REQUEST_TIME: Duration = Duration::from_secs(5);
/// Time spent running a program for one request, or between two looks at the keyboard.
pub const WORK_TIME: Duration = Duration::from_millis(50);

// Limits of the grader.

/// Bytes kept of each stream of the graded interpreter.
pub const GRADED_OUTPUT: usize = MIB;
/// The same for an interpreter that prints extra lines for every program, such as debugging output.
pub const GRADED_EXTRA_OUTPUT: usize = 16 * MIB;
/// Bytes of each that a report keeps.
pub const GRADED_KEPT: usize = 4_000;
/// Time for it to run one program, unless `--timeout` is given; and if we compiled it from C.
pub const GRADED_TIME: Duration = Duration::from_secs(3);
pub const COMPILED_TIME: Duration = Duration::from_secs(1);
/// Time for an interpreter to start, as a JVM needs, besides the time-out.
pub const START_TIME: Duration = Duration::from_secs(10);
/// Time for `--build`, and for compiling a Java project.
pub const BUILD_TIME: Duration = Duration::from_secs(120);
/// Time for one run of the C compiler.
pub const COMPILE_TIME: Duration = Duration::from_secs(20);
/// Times that it is run again, after a missing header is supplied or a clashing name is changed.
pub const COMPILE_REPAIRS: usize = 8;
/// Bytes in a file that a graded program writes, on Unix.
pub const GRADED_FILE: usize = 64 * MIB;
/// Time for the driver to find which of a Java project's classes plays which role.
pub const ROLES_TIME: Duration = Duration::from_secs(15);
/// Files and folders that are looked at in one submission.
pub const SUBMITTED_ENTRIES: usize = 20_000;
/// Steps of our own run of a case that has no `.out` file.
pub const CASE_STEPS: u64 = 10_000_000;
/// Steps of our own run in which we look for the one that prints an expected line.
pub const ORIGIN_STEPS: u64 = 100_000;
/// Failing random programs that are shrunk.
pub const SHRUNK_PROGRAMS: usize = 6;
/// Time-outs in a row after which the rest of a group's rules are not run.
pub const TIMEOUTS_IN_A_ROW: usize = 3;
/// Time spent shrinking failing programs.
pub const SHRINK_TIME: Duration = Duration::from_secs(15);

/// Bytes of stack where the system's own may not do: ample for `NESTING` and `CHAIN`.
pub const STACK_BYTES: usize = 32 * MIB;
