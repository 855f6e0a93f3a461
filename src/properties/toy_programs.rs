//! Random toy programs that end, with the heap, threads and the exam's statements. Now and then
//! they mix types.

use super::programs::{expression, several};
use crate::tools::grade::assignments::random::Random;

/// A procedure on the first line, then declarations, then a few statements.
pub fn toy_program(random: &mut Random) -> String {
    format!(
        "procedure f(a,b) Ref int p; new(p,a); print(rH(p)-b)\n\
         int a, b, m, g; bool c; Ref int p, r; Ref Ref int q; new(p,1); new(q,p); newLock(m); {}; {}",
        random.pick(&["newLatch(g,1)", "newBarrier(g,2)"]),
        several(random, "; ", |random| statement(random, 3))
    )
}

/// One statement. Each depth has a loop counter of its own.
fn statement(random: &mut Random, depth: usize) -> String {
    let odd = if random.one_in(12) { random.pick(&["c", "p", "z", "\"s\""]) } else { "2" };
    let number = expression(
        random,
        &["a", "b", "1", odd, "rH(p)", "rH(rH(q))", "MUL(a,3)"],
        &["+", "-", "*", "+", "-", "*", "/"],
        1,
    );
    let truth =
        expression(random, &["c", "!c", "true", "a<b", "rH(p)==1", "(a>=1)"], &["and", "or"], 1);
    let inner = |random: &mut Random| statement(random, depth - 1);
    match random.below(if depth == 0 { 12 } else { 24 }) {
        0 => random
            .pick(&["nop", "r=p", "p=rH(q)", "new(q,p)", "wH(q,r)", "int z", "sleep(1)", "wait(1)"])
            .to_string(),
        1 => random.pick(&["lock(m)", "unlock(m)", "await(g)", "countDown(g)"]).to_string(),
        2 | 3 => format!("{} = {number}", random.pick(&["a", "b"])),
        4 => format!("c = {truth}"),
        5 | 6 => format!("print({number})"),
        7 => format!("new({},{number})", random.pick(&["p", "r"])),
        8 | 9 => format!("wH(p,{number})"),
        10 => format!("a = {truth} ? 1 : {number}"),
        11 => format!("call f({number},1)"),
        12 => format!("if {truth} then {}", inner(random)),
        13 => format!("if {truth} then {} else {}", inner(random), inner(random)),
        14 => format!("for(i{depth}=0;i{depth}<2;i{depth}=i{depth}+1) ({})", inner(random)),
        15 => format!(
            "{{for(j{depth}=0;false;a=a) nop; (while (j{depth}<2) nop; {}; j{depth}=j{depth}+1)}}",
            inner(random)
        ),
        16 => match random.below(3) {
            0 => format!("repeat {} until true", inner(random)),
            1 => format!("repeat {} as false", inner(random)),
            _ => format!("do {} while false", inner(random)),
        },
        17 => match random.below(2) {
            0 => {
                format!("switch({number}) (case 1: {}) (default: {})", inner(random), inner(random))
            }
            _ => format!(
                "(switch({number}) case 1: ({}) default: ({}))",
                inner(random),
                inner(random)
            ),
        },
        18 => format!("({})", several(random, "; ", inner)),
        19 => format!("if {truth} then bool i{}", 1 + random.below(3)),
        _ => format!("fork({})", several(random, "; ", inner)),
    }
}
