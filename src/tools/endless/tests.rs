//! No run that ends is called endless, and most that do not are.

use super::lookahead::{Prediction, look_ahead};
use crate::base::io::console::Recording;
use crate::properties::{language, seeds, start};
use crate::tools::grade::assignments::random::Random;
use crate::tools::run::Status;

/// Steps within which these small programs end, if they ever do.
const LONG_ENOUGH: u64 = 3_000;

/// How one language writes the parts of a random program.
struct Forms {
    id: &'static str,
    start: &'static str,
    /// `V` and `W` stand for variables, `N` for a digit, `C` for a comparison, `J` for the number
    /// of a line, and `B` for a block. `@` is a line's own number.
    statements: &'static [&'static str],
}

#[rustfmt::skip]
const FORMS: [Forms; 5] = [
    Forms {
        id: "simpl-extended",
        start: "a = 1\nb = 2\nc = 3\n",
        statements: &[
            "V = V + N\n", "V = V - 1\n", "V = W\n", "V = N - W\n", "while V C W\nBendwhile\n",
            "while V\nBendwhile\n", "if V C N\nBelse\nBendif\n",
        ],
    },
    Forms {
        id: "spl",
        start: "var a = 1; var b = 2; var c = 3;\n",
        statements: &[
            "V = V + N;\n", "V = V - 1;\n", "V = W;\n", "while (V C N) {\nB}\n",
            "while ((V = V + 1) C W) {\nB}\n", "if (V C N) {\nB}\n", "{ var V = W + 1;\nB}\n",
        ],
    },
    Forms {
        id: "toy",
        start: "procedure f(r,n) (int i; while (i<n) (wH(r,rH(r)+1); call f(r,n-1); i=i+1))\n\
                int a=1; int b=2; int c=3; Ref int r; new(r,0)\n",
        statements: &[
            "V=V+N;\n", "V=V-1;\n", "V=rH(r);\n", "wH(r,V+1);\n", "new(r,V);\n", "call f(r,2);\n",
            "while (V C W) (B);\n", "while (rH(r) C N) (B);\n", "repeat (B) until V C N;\n",
            "If (V C N) Then (B) Else (B);\n", "switch(V) (case N: B) (default: B);\n",
            "fork(wH(r,N));\n", "fork(for(i=0;i C N;i=i+1) (B));\n",
        ],
    },
    Forms {
        id: "tl",
        start: "let a = 1\nlet b = 2\nlet c = 3\n",
        statements: &[
            "@: let V = V + N\n", "@: let V = V - 1\n", "@: let V = W\n", "@: if V C N goto J\n",
            "@: if V C W goto J\n", "@: if 1 goto J\n",
        ],
    },
    Forms {
        id: "lists",
        start: "a NEWL\nb NEWL\nc INTEGER\n",
        statements: &[
            "c a combine\n", "a b combine\n", "b a head\n", "a b tail\n", "a a tail\n",
            "c N assign\n", "V J if\n", "W J if\n", "hlt\n",
        ],
    },
];

/// So many statements, with blocks inside them down to a depth.
fn statements(forms: &Forms, count: usize, depth: usize, random: &mut Random) -> String {
    let mut text = String::new();
    let mut made = 0;
    while made < count {
        let form = random.pick(forms.statements);
        if depth == 0 && form.contains('B') {
            continue;
        }
        let variable = random.pick(&["a", "b", "c"]);
        for character in form.chars() {
            match character {
                'V' => text += variable,
                'W' => text += random.pick(&["a", "b", "c"]),
                'N' => text += &random.below(6).to_string(),
                'C' => text += random.pick(&["<", ">", "==", "!="]),
                'J' => text += &(4 + random.below(count)).to_string(),
                '@' => text += &(4 + made).to_string(),
                'B' => text += &statements(forms, 2, depth - 1, random),
                _ => text.push(character),
            }
        }
        made += 1;
    }
    text
}

#[test]
fn only_a_run_that_never_ends_is_called_endless() {
    for forms in &FORMS {
        let mut unending = 0;
        let mut found = 0;
        for mut random in seeds(400) {
            let count = 3 + random.below(5);
            let text = format!("{}{}", forms.start, statements(forms, count, 2, &mut random));
            let (mut run, source) = start(language(forms.id), &text, Some(LONG_ENOUGH));
            let analysis = run.machine.analyse();
            let is_endless = |most| {
                matches!(
                    look_ahead(&*run.machine, &analysis, &source, most),
                    Prediction::Endless { .. }
                )
            };
            let is_called_endless = [10, 20, 40, 80, 160, 640].into_iter().any(is_endless);
            run.complete(&mut Recording::new("")).unwrap();
            assert!(!(is_called_endless && run.status == Status::Finished), "{text}");
            if run.was_cut_short {
                unending += 1;
                found += usize::from(is_called_endless);
            }
        }
        assert!(unending > 20 && 2 * found > unending, "{}: {found} of {unending}", forms.id);
    }
}
