//! Every fix in the table makes its program load, and mean what was meant.

use super::pattern::{matches, tokens};
use super::table::habits_for;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::properties::{INPUT, language};
use crate::tools::loading::{Wishes, start};
use std::rc::Rc;

/// A language, a program as a newcomer writes it with `⏎` for a line end, and the last words of
/// the lines that it is meant to print, worked out from the language that the habit comes from.
#[rustfmt::skip]
const PROGRAMS: &[(&str, &str, &str)] = &[
    ("simpl", "int x = 2; // two⏎x += 3⏎x++⏎++x⏎x *= x⏎print(x) /* done */", "49"),
    ("simpl", "x = -3⏎y := 0⏎y == 1⏎y = x ** 2⏎z = y div 2⏎writeln(z);⏎System.out.println(x)⏎echo y", "4 -3 9"),
    ("simpl", "i=0⏎while (i < 1)⏎i = i+1⏎wend⏎While (i < 2) {⏎i = i+1⏎}⏎while i < 4 do⏎$i = $i + 1⏎end while⏎Print i", "4"),
    ("simpl", "x = 5 – 2⏎print x", "3"),
    ("simpl-extended", "x = 5⏎if x > 0 and x < 2⏎print x⏎endif⏎y = 1⏎if x < 0 || x > 2:⏎print y⏎end", "1"),
    ("simpl-extended", "x = 10⏎x -= 2 + 3⏎x = x mod 3⏎print(x) // gives two", "2"),
    ("simpl-extended", "input x⏎if x => 3 then⏎print x⏎} else {⏎x = 0⏎endif⏎if x = 3⏎x--⏎endif⏎if x <> 3⏎print x⏎endif", "3 2"),
    ("simpl-extended", "go = true⏎stop = False⏎if go === 1⏎print stop⏎endif", "0"),
    ("tl", "x = 2⏎var y = -x;⏎y -= 1 # less⏎print('y is', y)⏎read z⏎print \"z\" z", "-3.0 3.0"),
    ("tl", "let i := 0⏎top : i++⏎if i < 2 then goto top⏎if (i = 2) goto a⏎print 0⏎a: goto b⏎print 1⏎b: PRINT i*i", "4.0"),
    ("tl", "if 1 go to a⏎print 0⏎:a⏎if true goto b:⏎print 1⏎b: print “two”", "two"),
    ("toy", "int v; v := 2; v += v + 1; v++ # six⏎If v = 6 Then print v⏎System.out.println(v <> 6)", "6 false"),
    ("toy", "bool b; if not b then Print(1) elif b then pass⏎if (not 1 > 2) puts(2)⏎int n; if (1 < 2 && n = 1) print(0)⏎if not (b) then Print('c')", "1 2 c"),
    ("spl", "var a = 1, b = 2;⏎int f = 0;⏎var c, d;⏎let e = nil;⏎while (a < 3); { a += b; };⏎print a⏎print True && !false;;", "3 true"),
    ("spl", "var x := 2; var b = not false;⏎print x * .5;", "1.0"),
    ("spl", "var x = 2;⏎if x < 1 || x === 3 {⏎print 1;⏎} elif (not x > 5) {⏎console.log('two');⏎}", "two"),
    ("lists", "x INTEGER;⏎x 4 ASSIGN // four⏎HLT", "4"),
];

/// Applies the first correction that is offered until a program runs, and gives what it prints.
/// `seen` is shown each line that is corrected.
fn corrected(id: &str, mut text: String, mut seen: impl FnMut(&str)) -> String {
    loop {
        let (source, mut console) = (Rc::new(Source::new("", &text)), Recording::new(INPUT));
        let errors =
            match start(language(id), &source, Wishes { max_steps: Some(999), typecheck: false }) {
                Ok((mut run, _)) => run.complete(&mut console).map(|()| run.remarks).unwrap(),
                Err(errors) => errors.0,
            };
        let Some(error) = errors.first() else { return console.output() };
        let line = source.line(error.line(&source).unwrap());
        seen(source.slice(line));
        text.replace_range(
            line.start()..line.end(),
            error.correction.as_ref().unwrap_or_else(|| panic!("{error:?} in\n{}", source.text)),
        );
    }
}

#[test]
fn each_fix_loads_and_means_what_was_meant() {
    let (mut unused, mut used) = (vec![], vec![]);
    for (id, text, meant) in PROGRAMS {
        let habits = habits_for(id.trim_start_matches("simpl-"));
        let with_fixes =
            || habits.iter().filter(|habit| !habit.fixes.is_empty()).map(|habit| habit.pattern);
        let output = corrected(id, text.replace('⏎', "\n"), |line| {
            let source = Source::new("", line);
            let tokens = tokens(&source, source.whole(), language(id).comment);
            used.extend(with_fixes().filter(|pattern| matches(pattern, &tokens).next().is_some()));
        });
        let last_words: Vec<_> =
            output.lines().filter_map(|line| line.rsplit(' ').next()).collect();
        assert_eq!(last_words.join(" "), *meant, "{text}");
        unused.extend(with_fixes());
    }
    unused.retain(|pattern| !used.contains(pattern));
    assert!(unused.is_empty(), "no program tries the fixes of {unused:#?}");
}
