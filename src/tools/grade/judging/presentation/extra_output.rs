//! The text that one interpreter prints around its results, as it is learnt from a simple program.
//!
//! ```text
//! Which file? > > a = 3.      the question, a prompt twice, the result, and a trailer
//! Variables:                  the closing heading
//! a = 3
//! ```

use super::pattern::Pattern;
use super::result_lines::{LONGEST_RESULT, could_be_a_result, results_within};
use crate::tools::grade::assignments::case::Sample;

/// The most bytes of output from which anything is learnt.
const LONGEST_OUTPUT: usize = 3_000;
/// What a prompt ends in.
const PROMPT_MARKS: [char; 4] = ['>', ':', '?', '$'];

/// What must be known of an interpreter to find its results. Other extra lines need no learning.
#[derive(Clone, Default)]
pub struct ExtraOutput {
    /// How it asks for a file's name, if it does.
    question: Vec<Pattern>,
    /// What may stand before a result on its line, any number of times.
    prompts: Vec<Pattern>,
    /// What follows a result on its line.
    trailer: Option<Pattern>,
    /// The line that closes the results, and begins a summary such as a table of variables.
    closing_heading: Option<Pattern>,
}

impl ExtraOutput {
    /// Each way in which an output may be read, given what is known so far. Those that overlook
    /// least come first. The caller keeps the one with which the right results come out.
    pub fn guesses(&self, output: &str, sample: &Sample) -> Vec<ExtraOutput> {
        let mut guesses = vec![self.clone()];
        if output.len() > LONGEST_OUTPUT {
            return guesses;
        }
        let other_lines: Vec<&str> = output
            .lines()
            .filter(|line| !line.trim().is_empty() && !could_be_a_result(line, sample))
            .collect();
        for line in &other_lines {
            guesses.extend(self.with_the_decorations_in(line, sample));
        }
        for guess in guesses.clone() {
            for line in &other_lines {
                let closing_heading = Some(Pattern::new(line, sample));
                guesses.push(ExtraOutput { closing_heading, ..guess.clone() });
            }
        }
        guesses
    }

    /// For each result within a line, the guess that the rest of that line is a decoration.
    fn with_the_decorations_in(&self, line: &str, sample: &Sample) -> Vec<ExtraOutput> {
        let mut guesses = vec![];
        for place in results_within(line, sample) {
            // A result that is printed twice is no decoration of itself.
            if line.matches(line[place.clone()].trim()).count() > 1 {
                continue;
            }
            let mut guess = self.clone();
            for prompt in line[..place.start].trim_end().split_inclusive(PROMPT_MARKS) {
                guess.prompts.extend(Pattern::new(prompt, sample).split_off_repeats());
            }
            let trailer = line[place.end..].trim();
            if !trailer.is_empty() {
                guess.trailer = Some(Pattern::new(trailer, sample));
            }
            guesses.push(guess);
        }
        guesses
    }

    /// Learns the question for a file's name. Of the lines before the first result, it is the first
    /// that speaks of a file, or else the last. A bare `>` after it belongs to it.
    pub fn learn_the_question(&mut self, output: &str, sample: &Sample) {
        let lines = self.text_before_the_results(output, sample);
        let Some(last) = lines.last() else { return };
        let about_a_file = lines.iter().find(|line| line.to_lowercase().contains("file"));
        self.question = vec![Pattern::new(about_a_file.unwrap_or(last), sample)];
        if about_a_file.is_some() && !last.contains(char::is_alphanumeric) {
            self.question.push(Pattern::new(last, sample));
        }
    }

    /// The lines of an output up to its first result, or up to its listing of the program.
    fn text_before_the_results<'a>(&self, output: &'a str, sample: &Sample) -> Vec<&'a str> {
        let first_statement = sample.program.text.lines().next().unwrap_or_default();
        let mut lines = vec![];
        for line in output.lines() {
            let result = self.result_in(line, sample).filter(|result| !result.is_empty());
            let start = line.find(result.unwrap_or(first_statement));
            lines.push(&line[..start.unwrap_or(line.len())]);
            if start.is_some() {
                break;
            }
        }
        lines.retain(|line| !line.trim().is_empty());
        lines
    }

    /// An output without the question.
    pub fn without_question(&self, output: &str) -> String {
        let mut lines: Vec<&str> = output.lines().collect();
        for pattern in &self.question {
            if let Some(line) = lines.iter_mut().find(|line| pattern.after(line).is_some()) {
                *line = pattern.after(line).unwrap_or_default();
            }
        }
        lines.join("\n")
    }

    /// The same knowledge, but for the trailer.
    pub fn prompts_only(&self) -> ExtraOutput {
        ExtraOutput { trailer: None, ..self.clone() }
    }

    /// The result that is left of a line without its prompts and its trailer. It is empty if the
    /// line has nothing else. Taking off stops at a result, so no sign or digit is ever lost.
    pub fn result_in<'a>(&self, line: &'a str, sample: &Sample) -> Option<&'a str> {
        let mut rest = line;
        loop {
            for text in [Some(rest), self.before_the_trailer(rest)].into_iter().flatten() {
                if text.trim().is_empty() || could_be_a_result(text, sample) {
                    return Some(text.trim());
                }
            }
            rest = self.prompts.iter().find_map(|prompt| prompt.after(rest))?;
        }
    }

    /// What stands before the trailer in a text that is short enough to be a result.
    fn before_the_trailer<'a>(&self, text: &'a str) -> Option<&'a str> {
        if text.len() > LONGEST_RESULT { None } else { self.trailer.as_ref()?.before(text) }
    }

    /// The index of the closing heading among an output's lines. A line that comes several times
    /// closes nothing.
    pub fn closing_heading_in(&self, output: &str) -> Option<usize> {
        let heading = self.closing_heading.as_ref()?;
        let mut found = output.lines().enumerate().filter(|(_, line)| heading.is_all_of(line));
        let (index, _) = found.next()?;
        if found.next().is_none() { Some(index) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::assignments::assignment::Program;
    use crate::tools::grade::assignments::table::assignment_for;
    use crate::tools::languages::{Language, SIMPL, TL};

    /// A sample of a language's last stage.
    fn sample(language: &'static Language, text: &str) -> Sample {
        let program = Program { text: text.to_string(), ..Program::default() };
        Sample::new(assignment_for(language, None).unwrap(), program)
    }

    /// The first guess that finds a sample's right result in a line.
    fn learnt(sample: &Sample, line: &str) -> Option<ExtraOutput> {
        let mut guesses = ExtraOutput::default().guesses(line, sample).into_iter();
        guesses.find(|guess| guess.result_in(line, sample) == Some(sample.expected.trim()))
    }

    #[test]
    fn no_part_of_a_value_is_taken_for_a_decoration() {
        let tl = sample(&TL, "print 5");
        for line in ["-5.0", "15.0", "> -5.0", "5.0 6.0", "5.0, 5.0", "5.01", "5.0e1", "<5.0e-1>"] {
            assert!(learnt(&tl, line).is_none(), "{line}");
        }
        let simpl = sample(&SIMPL, "a = 3\nprint a");
        for line in ["a = 3.000", "a = 30", "aa = 3", "a = -3.", "a = 3 a = 3"] {
            assert!(learnt(&simpl, line).is_none(), "{line}");
        }
    }

    #[test]
    fn a_decoration_comes_off_any_other_result() {
        let tl = sample(&TL, "print 5");
        for (simplest, other, result) in [
            ("- 5.0", "- -4.5", "-4.5"),
            ("go go 5.0", "go go go 1.0 2.0", "1.0 2.0"),
            ("wait..5.0", "wait.....-0.5", "-0.5"),
            ("[line 1] 5.0.", "[line 12] 1e-05.", "1e-05"),
            ("File? > 5.0", "> > ", ""),
        ] {
            assert_eq!(learnt(&tl, simplest).unwrap().result_in(other, &tl), Some(result));
        }
    }
}
