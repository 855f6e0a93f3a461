//! The toy course's worked examples, and its limits.

use crate::support::{MIB, SIMPL6, command, folder_of, run, stdout};
use predicates::prelude::*;
use predicates::str::contains;

/// A program, its Out, its steps, and its other outcome if it has one.
#[rustfmt::skip]
const WORKED: [(&str, &str, u64, &str); 8] = [
    ("int n; n=3; (while (n>0) print(n);n=n-1); print(n)", "3,2,1,0", 19, ""),
    ("Ref int p; new(p,7); Ref Ref int q; new(q,p); new(p,8); print(q); print(rH(rH(q))+1)", "(2,Ref int),8", 13, ""),
    ("int k; Ref int c; k=1; new(c,5); fork(wH(c,6);k=2;print(k);print(rH(c))); print(k); print(rH(c))", "1,6,2,6", 17, ""),
    ("(for(i=0;i<2;i=i+1) fork(print(i);i=9)); sleep(1); print(i*5)", "0,1,10", 19, ""),
    ("int n; (repeat n=n+4 until n>5); switch(n) (case 4: print(1)) (case 8: wait(2)) (default: print(3))", "2,1", 19, ""),
    ("int b; newBarrier(b,2); fork(await(b);print(1)); nop; await(b); print(2)", "1,2", 12, "2,1"),
    ("int g; newLatch(g,1); fork(print(7);countDown(g)); await(g); print(8)", "7,2,8", 11, ""),
    ("Ref int c; int m; new(c,3); newLock(m); fork(fork(lock(m);wH(c,rH(c)+1);unlock(m)); lock(m);wH(c,rH(c)*2);unlock(m)); sleep(12); print(rH(c))", "7", 25, "8"),
];

#[test]
fn each_worked_example_gives_its_output_steps_and_outcomes() {
    for (program, out, steps, other) in WORKED {
        let printed =
            stdout(&run(&format!("-l toy --typecheck --max-steps {steps}"), program).success());
        assert_eq!(printed.lines().collect::<Vec<_>>().join(","), out, "{program}");
        run(&format!("-l toy --max-steps {}", steps - 1), program).code(1);
        let outcomes: String = [out, other]
            .iter()
            .filter(|each| !each.is_empty())
            .map(|each| format!("Out={{{each}}}\n"))
            .collect();
        run("-l toy --outcomes", program).success().stdout(outcomes);
    }
}

#[test]
fn a_thread_that_takes_its_own_lock_again_is_deadlocked_after_8_steps() {
    let program = "int m; newLock(m); lock(m); print(1); lock(m)";
    let deadlock = "deadlock: thread 1 waits for lock 1, which thread 1 holds";
    run("-l toy --max-steps 9", program).code(1).stdout("1\n").stderr(contains(deadlock));
    run("-l toy --max-steps 8", program).stderr(contains("too many steps"));
    run("-l toy --outcomes", program).code(1).stdout(format!("Out={{1}} error: {deadlock}\n"));
}

/// Checks that a program runs with `#` as the limit, and is refused by number with one more.
fn check_limit(limit: usize, program: &str) {
    run("-l toy", program.replace('#', &limit.to_string())).success();
    run("-l toy", program.replace('#', &(limit + 1).to_string()))
        .code(1)
        .stderr(contains(format!("the limit is {limit}")));
}

#[test]
fn threads_calls_cells_and_locks_have_limits() {
    check_limit(1_000, "int g; newLatch(g,1); for(i=1;i<#;i=i+1) fork(await(g)); countDown(g)");
    check_limit(10_000, "procedure f(n) If n>1 Then call f(n-1)\ncall f(#)");
    check_limit(1_000_000, "int m; for(i=0;i<#;i=i+1) newLock(m)");
    let cells: String =
        (0..125).map(|n| format!("Ref int p{n}; If n>{n} Then new(p{n},0); ")).collect();
    check_limit(
        1_000_000,
        &format!("procedure f(n) ({cells} If n>125 Then call f(n-125))\ncall f(#)"),
    );
    let names: String = (0..20_000).map(|n| format!("int v{n};")).collect();
    run("-l toy", format!("procedure f() (call f(); {names})\ncall f()"))
        .code(1)
        .stderr(contains("the limit is 10000000"));
}

#[test]
fn a_file_has_a_limit() {
    for (size, status) in [(8 * MIB, 0), (8 * MIB + 1, 1)] {
        let folder =
            folder_of(&[("in.txt", &"\n".repeat(size)), ("p.toy", "openRFile(\"in.txt\")")]);
        command(SIMPL6).arg("p.toy").current_dir(folder).assert().code(status);
    }
}

#[test]
fn outcomes_at_its_limit_prints_what_it_found() {
    let program = "int g; newBarrier(g,7); for(i=0;i<6;i=i+1) fork(await(g); Print(i); Print(i); Print(i)); await(g)";
    let warning = contains("for `--outcomes`: the limit is").and(contains("may be incomplete"));
    run("-l toy --outcomes", program).code(1).stdout(contains("Out={5,4,3,2,1,0,")).stderr(warning);
}
