//! Every habit is named as its example says, and every fix means what was meant.

use super::pattern::Word;
use super::search::Habits;
use super::table::TABLE;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::io::console::Recording;
use crate::base::text::source::Source;
use crate::properties::INPUT;
use crate::tools::languages::{EDITIONS, LANGUAGES, Language};
use crate::tools::loading::{RunOptions, start};
use std::rc::Rc;

const EXAMPLES: &str = include_str!("../../../tests/data/habits.txt");

/// A language, a program as a newcomer writes it with `⏎` for a line end, and the last words of
/// the lines that it is meant to print, worked out from the language that the habit comes from.
#[rustfmt::skip]
const PROGRAMS: &[(&str, &str, &str)] = &[
    ("simpl", "int x = 2; // two⏎x += 3⏎x++⏎++x⏎x *= x⏎print(x) /* done */", "49"),
    ("simpl", "let x = -3⏎y := 0⏎y == 1⏎y = x ** 2⏎z <- y div 2⏎writeln(z);⏎System.out.println(x)⏎echo y", "4 -3 9"),
    ("simpl", "i=0⏎while (i < 1)⏎i = i+1⏎wend⏎While (i < 2) {⏎i = i+1⏎}⏎while i < 4 do⏎$i = $i + 1⏎end while⏎Print i", "4"),
    ("simpl", "x = 5 – 2⏎print x", "3"),
    ("extended", "x = 5⏎if x > 0 and x < 2⏎print x⏎endif⏎y = 1⏎if x < 0 || x > 2:⏎print y⏎end", "1"),
    ("extended", "x = 10⏎x -= 2 + 3⏎x = x mod 3⏎print(x) // gives two", "2"),
    ("extended", "input x⏎if x => 3 then⏎print x⏎} else {⏎x = 0⏎endif⏎if x = 3⏎x--⏎endif⏎if x <> 3⏎print x⏎endif", "3 2"),
    ("extended", "go = true⏎stop = False⏎if go === 1⏎print stop⏎endif", "0"),
    ("extended", "x = 3⏎while x =< 4 do begin⏎x++⏎end⏎if (x = 4) then begin⏎x = 0⏎else:⏎print x⏎fi", "5"),
    ("tl", "x = 2⏎var y = -x;⏎y -= 1 # less⏎print('y is', y)⏎read z⏎print \"z\" z", "-3.0 3.0"),
    ("tl", "let i := 0⏎top : i++⏎if i < 2 then goto top⏎if (i = 2) goto a⏎print 0⏎a: goto b⏎print 1⏎b: PRINT i*i", "4.0"),
    ("tl", "if 1 go to a⏎print 0⏎:a⏎if true goto b:⏎print 1⏎b: print “two”", "two"),
    ("tl", "float x = 1.5⏎repeat: x *= 2;⏎if x = 3 goto repeat⏎print x", "6.0"),
    ("toy", "int v; v := 2; v += v + 1; v++ # six⏎If v = 6 Then print v⏎System.out.println(v <> 6)", "6 false"),
    ("toy", "bool b; if not b then Print(1) elif b then pass⏎if (not 1 > 2) puts(2)⏎int n; if (1 < 2 && n = 1) print(0)⏎if not (b) then Print('c')", "1 2 c"),
    ("toy", "int a; if not (a+1) > 2 then Print(1)⏎while (a = 0) a++⏎Print(a)", "1 1"),
    ("spl", "var a = 1, b = 2;⏎int f = 0;⏎var c, d;⏎let e = nil;⏎while (a < 3); { a += b; };⏎print a⏎print True && !false;;", "3 true"),
    ("spl", "var x := 2; var b = not false;⏎print x * .5;", "1.0"),
    ("spl", "var x = 2;⏎if x < 1 || x === 3 {⏎print 1;⏎} elif (not x > 5) {⏎console.log('two');⏎}", "two"),
    ("wl", "VARINT x 4; ⏎ADD x 1 # five", "5"),
    ("ppl", "INTEGER x;⏎ASSIGN x 4 // four", "4"),
    ("lists", "x INTEGER;⏎x 4 ASSIGN // four⏎HLT", "4"),
];

/// One line of `tests/data/habits.txt`.
struct Example {
    language: &'static Language,
    source: Rc<Source>,
    message: &'static str,
    correction: Option<&'static str>,
}

/// Every row that `habits.txt` speaks of.
fn rows() -> impl Iterator<Item = &'static Language> {
    LANGUAGES.iter().chain(EDITIONS)
}

/// The language that has this tag.
fn tagged(tag: &str) -> &'static Language {
    rows().find(|row| row.tags[0] == tag).unwrap_or_else(|| panic!("no language is {tag}"))
}

/// A program with `⏎` for its line ends.
fn source_of(text: &str) -> Rc<Source> {
    Rc::new(Source::new("", &text.replace('⏎', "\n")))
}

/// Reads the examples.
fn examples() -> Vec<Example> {
    let mut examples = vec![];
    for line in EXAMPLES.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (tag, rest) = line.split_once(": ").unwrap();
        let parts: Vec<&str> = rest.split("  ⇒  ").collect();
        let correction = parts.get(2).copied();
        examples.push(Example {
            language: tagged(tag),
            source: source_of(parts[0]),
            message: parts[1],
            correction,
        });
    }
    examples
}

/// What a program prints, or else its first error as a user sees it.
fn run(language: &'static Language, source: &Rc<Source>) -> Result<String, Diagnostic> {
    let run_options = RunOptions { max_steps: Some(999), typecheck: false };
    let (mut run, _warnings) =
        start(language, source, run_options).map_err(|errors| errors.0[0].clone())?;
    let mut console = Recording::new(INPUT);
    run.complete(&mut console).unwrap();
    match run.error() {
        Some(error) => Err(error.clone()),
        None => Ok(console.output()),
    }
}

/// The pattern of the habit behind a program's first error.
fn pattern_behind(habits: &Habits<'static>, source: &Rc<Source>) -> Option<&'static str> {
    let language = habits.language;
    let error = match (language.load)(source) {
        Err(errors) => errors.0[0].clone(),
        Ok(_) => run(language, source).err()?,
    };
    let found = habits.behind(&error, source)?;
    Some(found.habit.text)
}

#[test]
fn each_example_gets_its_message_and_its_correction_or_none() {
    for Example { language, source, message, correction } in examples() {
        let error = run(language, &source).unwrap_err();
        assert_eq!(error.message, message, "{}", source.text);
        assert_eq!(error.correction.as_deref(), correction, "{}", source.text);
    }
}

#[test]
fn each_pattern_has_an_example() {
    let mut shown = vec![];
    for Example { language, source, .. } in examples() {
        shown.push(pattern_behind(&Habits::of(language.as_written_in(&source)), &source));
    }
    for language in rows() {
        for habit in Habits::of(language).table {
            assert!(shown.contains(&Some(habit.text)), "{}", habit.text);
        }
    }
}

#[test]
fn the_order_of_the_table_does_not_matter() {
    for language in rows() {
        let forwards = Habits::of(language);
        let mut backwards = Habits::of(language);
        backwards.table.reverse();
        for Example { source, .. } in examples() {
            let pattern = pattern_behind(&forwards, &source);
            assert_eq!(pattern_behind(&backwards, &source), pattern, "{}", source.text);
        }
    }
}

#[test]
fn the_table_has_only_known_words_and_languages() {
    for line in TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (word, rest) = line.split_once(' ').unwrap();
        if ["when", "unknown"].contains(&word) {
            continue;
        }
        assert!(["help", "also", "fix"].contains(&word), "{line}");
        let (tags, _) = rest.split_once(':').unwrap();
        let is_known = |tag| rows().any(|row| row.tags.contains(&tag));
        assert!(tags.split(' ').all(is_known), "{line}");
    }
}

#[test]
fn a_fix_drops_nothing_that_could_be_code() {
    for language in rows() {
        for habit in Habits::of(language).table {
            let parts = habit
                .pattern
                .iter()
                .filter(|word| !matches!(word, Word::Exactly(_) | Word::Place(_)));
            for (index, part) in parts.enumerate() {
                let may_be_code = !matches!(part, Word::OneOf(_) | Word::Comment);
                let number = format!("{{{}", index + 1);
                let is_kept =
                    habit.fixes.iter().all(|fix| fix.contains(&number) || fix.contains("{0}"));
                assert!(is_kept || !may_be_code, "{}", habit.text);
            }
        }
    }
}

#[test]
fn a_program_corrected_line_by_line_means_what_was_meant() {
    for (tag, text, meant) in PROGRAMS {
        let mut source = source_of(text);
        let output = loop {
            let error = match run(tagged(tag), &source) {
                Ok(output) => break output,
                Err(error) => error,
            };
            let Some(corrected) = &error.correction else {
                panic!("{error:?} in\n{}", source.text)
            };
            let line = source.line_at(error.span.unwrap());
            let mut text = source.text.clone();
            text.replace_range(line.start()..line.end(), corrected);
            source = source_of(&text);
        };
        let last_words: Vec<_> =
            output.lines().filter_map(|line| line.rsplit(' ').next()).collect();
        assert_eq!(last_words.join(" "), *meant, "{text}");
    }
}
