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
    run("-l toy --outcomes", program).code(1).stdout(contains("Out={0,1,2,3,4,5,")).stderr(warning);
}

#[test]
fn outcomes_at_its_limit_on_memory_still_has_the_plain_runs() {
    let program = "int l; for(i=0;i<100000;i=i+1) newLock(l); fork(wait(5000)); wait(5000)";
    let plain = stdout(&run("-l toy", program).success()).trim_end().replace('\n', ",");
    let warning = contains("bytes of memory (256 MiB)").and(contains("may be incomplete"));
    run("-l toy --outcomes", program).code(1).stdout(format!("Out={{{plain}}}\n")).stderr(warning);
}

#[test]
fn an_order_that_never_ends_is_an_outcome_with_or_without_a_limit_on_steps() {
    let racing = "Ref int f; new(f,0); fork(wH(f,1); while (rH(f)==1) nop; nop);
                  wH(f,2); while (rH(f)==1) nop; print(rH(f))";
    let alone = "int i; print(1); while (true) (i=i+1; if i==1000 then i=0)";
    for options in ["-l toy --outcomes", "-l toy --outcomes --max-steps 1000000"] {
        run(options, racing).code(1).stdout("Out={2}\nOut={} error: never ends\n").stderr("");
        run(options, alone).code(1).stdout("Out={1} error: never ends\n").stderr("");
    }
}

#[test]
fn the_limit_on_entries_counts_each_threads_own_stack() {
    let one_deep = "procedure f(n) if n>0 then (call f(n-1); nop)
                    for(i=0;i<600;i=i+1) fork(sleep(40000)); call f(9000); print(1)";
    run("-l toy", one_deep).success().stdout("1\n");
    // Each call leaves 202 entries: its parameter, its `return`, and 200 statements to run later.
    let call = format!("{}call f(n-1){}", "(".repeat(200), "; nop)".repeat(200));
    let all_deep = |threads: usize| {
        format!("procedure f(n) if n>0 then {call}\nfor(i=0;i<{threads};i=i+1) fork(call f(9900))")
    };
    run("-l toy", all_deep(5)).success();
    run("-l toy", all_deep(6)).code(1).stderr(contains("the limit is 10000000"));
}

#[test]
fn the_type_checker_refuses_a_for_only_if_its_variable_may_be_no_integer() {
    let counting = |program: &str| program.replace('#', "for(i=0;i<2;i=i+1) (nop)");
    for program in [
        "if true then bool i else nop; #",
        "switch(1) (case 1: string i); fork(#)",
        "repeat Ref int i until true; if true then #",
        "for(n=0;n<2;n=n+1) if n==1 then # else bool i",
    ] {
        run("-l toy", counting(program)).code(1).stderr(contains("do not match"));
        run("-l toy --check --typecheck", counting(program))
            .code(1)
            .stderr(contains("FOR variable"));
    }
    for program in [
        "if true then int i else nop; #",
        "if false then bool i else #",
        "fork(bool i); #",
        "fork(#); if true then bool i",
        "int i; if false then bool i; #",
        "procedure f() bool i\ncall f(); #",
    ] {
        run("-l toy --typecheck", counting(program)).success();
    }
}
