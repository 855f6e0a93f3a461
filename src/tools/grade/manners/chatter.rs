//! What an interpreter prints whatever its program: a greeting, questions, a closing line.
//!
//! It is learnt from what stands around a right answer. Only those very words are later taken out
//! of an output, and never anything that looks like an answer, so no wrong value gets through.

use super::pattern::Pattern;
use super::tidying::each_line;
use crate::tools::grade::case::Sample;

/// The most bytes of output in which to look for an answer.
const LONGEST_TALK: usize = 3_000;
/// What a prompt ends in.
const PROMPT_MARKS: [char; 4] = ['>', ':', '?', '$'];

/// The pieces of one interpreter's talk, each a line or the start of one.
#[derive(Clone, Default)]
pub struct Chatter {
    greeting: Vec<Pattern>,
    /// How it asks for a file's name, if it does.
    question: Vec<Pattern>,
    prompts: Vec<Pattern>,
    closing: Vec<Pattern>,
}

/// What stands before and after the answer in an output.
pub struct Frame<'a> {
    before: &'a str,
    after: &'a str,
}

/// Finds the first stretch of an output, up to the end of a line, that `is_right` accepts.
pub fn frame<'a>(
    output: &'a str,
    sample: &Sample,
    is_right: impl Fn(&str) -> bool,
) -> Option<Frame<'a>> {
    if output.len() > LONGEST_TALK {
        return None;
    }
    for (start, _) in output.match_indices(|character: char| !character.is_whitespace()) {
        let end = start + length_of_lines(&output[start..], sample.expected.lines().count());
        if is_right(&output[start..end]) {
            let frame = Frame { before: &output[..start], after: &output[end..] };
            return if frame.could_hide_a_value(sample) { None } else { Some(frame) };
        }
    }
    None
}

/// The number of bytes in the first so many lines of a text, not counting blank ones.
fn length_of_lines(text: &str, count: usize) -> usize {
    let mut length = 0;
    let mut left = count;
    for line in text.split_inclusive('\n') {
        if left == 0 {
            break;
        }
        length += line.len();
        if !line.trim().is_empty() {
            left -= 1;
        }
    }
    length
}

/// The lines of a text that are not blank, without the blanks around them.
fn pieces(text: &str) -> Vec<&str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

impl Frame<'_> {
    /// Says whether any of it could be an answer, or the sign or the first digit of one.
    fn could_hide_a_value(&self, sample: &Sample) -> bool {
        if self.before.ends_with(|last: char| last == '-' || last.is_numeric()) {
            return true;
        }
        let is_like_an_answer = |piece: &&str| {
            let pattern = Pattern::new(piece, &[]);
            let is_a_number = piece.split_whitespace().all(|word| word.parse::<f64>().is_ok());
            is_a_number || sample.expected.lines().any(|line| pattern.strip(line).is_some())
        };
        pieces(self.before).iter().chain(&pieces(self.after)).any(is_like_an_answer)
    }
}

impl Chatter {
    /// Learns from the frame of a program that reads no input.
    pub fn learn(frame: &Frame) -> Chatter {
        let mut chatter = Chatter::default();
        let before = pieces(frame.before);
        for piece in before.iter().chain(&pieces(frame.after)) {
            let prompt = repeated_prompt(piece, &before);
            if let Some(prompt) = prompt.filter(|prompt| !chatter.prompts.contains(prompt)) {
                chatter.prompts.push(prompt);
            }
        }
        // What shares its line with the answer may come before every answer.
        let (_, same_line) = frame.before.rsplit_once('\n').unwrap_or(("", frame.before));
        let more_prompts = chatter.all_but_prompts(same_line);
        chatter.prompts.extend(more_prompts);
        chatter.greeting = chatter.all_but_prompts(frame.before);
        chatter.closing = chatter.all_but_prompts(frame.after);
        chatter
    }

    /// How many pieces there are.
    pub fn size(&self) -> usize {
        self.greeting.len() + self.question.len() + self.prompts.len() + self.closing.len()
    }

    /// The patterns of what is left of a text's lines after their prompts.
    fn all_but_prompts(&self, text: &str) -> Vec<Pattern> {
        let mut patterns = vec![];
        for mut piece in pieces(text) {
            while let Some(rest) = self.after_a_prompt(piece) {
                piece = rest;
            }
            if !piece.trim().is_empty() {
                patterns.push(Pattern::new(piece, &[]));
            }
        }
        patterns
    }

    /// Takes one line of the greeting as the question for a file's name: the first that speaks of
    /// a file, or else the last.
    pub fn learn_the_question(&mut self, frame: &Frame) {
        let lines = pieces(frame.before);
        let about_a_file = lines.iter().find(|line| line.to_lowercase().contains("file"));
        let Some(line) = about_a_file.or(lines.last()) else { return };
        let question = Pattern::new(line, &[]);
        self.greeting.retain(|piece| *piece != question);
        self.prompts.retain(|piece| *piece != question);
        self.question = vec![question];
    }

    /// Learns from the frame of a program that reads input, whose prompt may name the variable.
    pub fn learn_the_input_prompt(&mut self, frame: &Frame, sample: &Sample) {
        let names: Vec<&str> = sample.program.text.split_whitespace().collect();
        for piece in pieces(frame.before) {
            self.prompts.push(Pattern::new(piece, &names));
        }
    }

    /// An output without the question.
    pub fn without_question(&self, output: &str) -> String {
        without_each_once(output, &self.question, Search::FromTheTop)
    }

    /// An output without the greeting.
    pub fn without_greeting(&self, output: &str) -> String {
        without_each_once(output, &self.greeting, Search::FromTheTop)
    }

    /// An output without the closing lines.
    pub fn without_closing(&self, output: &str) -> String {
        without_each_once(output, &self.closing, Search::FromTheBottom)
    }

    /// An output without the prompts that its lines start with. An expected line has none.
    pub fn without_prompts(&self, output: &str, sample: &Sample) -> String {
        each_line(output, |mut line| {
            while let Some(rest) = self.after_a_prompt(line) {
                if sample.expected.lines().any(|ours| ours.trim() == line.trim()) {
                    break;
                }
                line = rest;
            }
            line.to_string()
        })
    }

    /// What follows the prompt that a line starts with, if it starts with one.
    fn after_a_prompt<'a>(&self, line: &'a str) -> Option<&'a str> {
        self.prompts.iter().find_map(|prompt| prompt.strip(line))
    }
}

/// The prompt in a piece such as `> > >`, or the piece itself if several lines before the answer
/// are like it. A single line is no prompt.
fn repeated_prompt(piece: &str, before: &[&str]) -> Option<Pattern> {
    let first = piece.split_inclusive(PROMPT_MARKS).next()?;
    let prompt = Pattern::new(first, &[]);
    if first.ends_with(PROMPT_MARKS) && prompt.strip(&piece[first.len()..]).is_some() {
        return Some(prompt);
    }
    let whole = Pattern::new(piece, &[]);
    let alike = before.iter().filter(|line| Pattern::new(line, &[]) == whole).count();
    // The rules above and below a banner are alike too, but have no words.
    if alike > 1 && piece.contains(char::is_alphabetic) { Some(whole) } else { None }
}

/// Where a search of an output's lines begins.
#[derive(Clone, Copy)]
enum Search {
    FromTheTop,
    FromTheBottom,
}

/// An output with each pattern taken off one line that starts with it.
fn without_each_once(output: &str, patterns: &[Pattern], search: Search) -> String {
    let mut lines: Vec<&str> = output.lines().collect();
    for pattern in patterns {
        let has_it = |line: &&str| pattern.strip(line).is_some();
        let found = match search {
            Search::FromTheTop => lines.iter().position(has_it),
            Search::FromTheBottom => lines.iter().rposition(has_it),
        };
        if let Some(index) = found {
            lines[index] = pattern.strip(lines[index]).unwrap_or_default();
        }
    }
    lines.join("\n")
}
