//! Works out which of a student's files make up one C program.
//!
//! A file belongs to the program if the program includes it, or calls a function that it defines.
//! So an old copy or another exercise in the same folder is left out.

use crate::base::io::files::read_text;
use crate::tools::grade::file_names::stem_and_extension;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// A `.c` or `.h` file beside the one that is graded.
#[derive(Clone)]
pub struct OtherFile {
    pub path: PathBuf,
    /// What the student called it.
    pub name: String,
    /// Whether it is given to the compiler. If not, another file includes it.
    pub is_compiled: bool,
}

/// What one file, or several together, define and use.
#[derive(Default)]
struct Outline {
    /// The names of the files that it includes, without their folders.
    includes: HashSet<String>,
    /// The functions that it defines, and every name that it mentions.
    functions: HashSet<String>,
    names: HashSet<String>,
}

/// Says whether a file's name is that of a C source or header.
pub fn is_a_c_file(name: &str) -> bool {
    matches!(stem_and_extension(name).1.as_str(), "c" | "h")
}

/// Says whether a C file defines `main`.
pub fn has_main(path: &Path) -> bool {
    Outline::of(path).has_main()
}

/// Those of some files that belong to the program in the file at `path`. Of two that would do, the
/// earlier is taken.
pub fn rest_of_the_program(path: &Path, nearby: Vec<OtherFile>) -> Vec<OtherFile> {
    let mut program = Outline::of(path);
    let mut left: Vec<(Outline, OtherFile)> =
        nearby.into_iter().map(|file| (Outline::of(&file.path), file)).collect();
    let mut taken: Vec<OtherFile> = vec![];
    loop {
        // What is included comes first, since the functions in it need no other file.
        let included = left.iter().position(|(_, file)| program.includes.contains(&file.name));
        let linked = left.iter().position(|(its, file)| program.needs(its, file, &taken));
        let Some(index) = included.or(linked) else { return taken };
        let (outline, mut file) = left.remove(index);
        left.retain(|(_, other)| other.name != file.name);
        file.is_compiled = included.is_none();
        taken.push(file);
        program.includes.extend(outline.includes);
        program.functions.extend(outline.functions);
        program.names.extend(outline.names);
    }
}

impl Outline {
    /// Reads a file. One that cannot be read has nothing in it.
    fn of(path: &Path) -> Outline {
        let mut outline = Outline::default();
        // Reading a pipe or a device could take for ever.
        let text = if path.is_file() { read_text(path).unwrap_or_default() } else { String::new() };
        for line in text.lines().filter(|line| line.trim_start().starts_with('#')) {
            let quoted = line.split(['"', '<', '>']).nth(1).unwrap_or_default();
            outline.includes.extend(quoted.rsplit(['/', '\\']).next().map(String::from));
        }
        let code = without_comments_and_strings(&text);
        outline.names = code.split(is_outside_a_name).map(String::from).collect();
        // Each piece ends where a block opens. A function's ends in its name and its parameters.
        for piece in code.split_inclusive('{').filter_map(|piece| piece.strip_suffix('{')) {
            outline.functions.extend(function_that_starts_after(piece).map(String::from));
        }
        outline
    }

    /// Says whether it defines `main`.
    fn has_main(&self) -> bool {
        self.functions.contains("main")
    }

    /// Says whether this program must be linked with another file, given the files that it has.
    fn needs(&self, other: &Outline, file: &OtherFile, taken: &[OtherFile]) -> bool {
        if stem_and_extension(&file.name).1 != "c" {
            return false;
        }
        if other.has_main() {
            return !self.has_main() && other.calls_into(self);
        }
        // A file without functions may define the variables that a shared header declares.
        let shares_a_header = taken.iter().any(|header| other.includes.contains(&header.name));
        self.calls_into(other) || (other.functions.is_empty() && shares_a_header)
    }

    /// Says whether it mentions a function that only the other defines.
    fn calls_into(&self, other: &Outline) -> bool {
        other.functions.difference(&self.functions).any(|name| self.names.contains(name))
    }
}

/// Says whether a character cannot be a part of a name.
fn is_outside_a_name(character: char) -> bool {
    !character.is_alphanumeric() && character != '_'
}

/// The name in `name(parameters)`, if some code ends so and that is no statement such as `if`.
fn function_that_starts_after(code: &str) -> Option<&str> {
    let mut depth = 0;
    for (index, character) in code.trim_end().char_indices().rev() {
        match character {
            ')' => depth += 1,
            '(' if depth == 1 => {
                let name = code[..index].trim_end().rsplit(is_outside_a_name).next()?;
                let is_a_statement = ["", "if", "for", "while", "switch"].contains(&name);
                return if is_a_statement { None } else { Some(name) };
            }
            _ if depth == 0 => return None,
            '(' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// C code with a space in place of each comment, string and character constant.
fn without_comments_and_strings(text: &str) -> String {
    let mut code = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        if let Some(comment) = rest.strip_prefix("//") {
            rest = comment.split_once('\n').unwrap_or_default().1;
            code.push(' ');
        } else if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").unwrap_or_default().1;
            code.push(' ');
        } else if first == '"' || first == '\'' {
            rest = after_the_closing(first, &rest[1..]);
            code.push(' ');
        } else {
            rest = &rest[first.len_utf8()..];
            code.push(first);
        }
    }
    code
}

/// What follows the quote that closes a string, or the end of its line if none does.
fn after_the_closing(quote: char, text: &str) -> &str {
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character == quote || character == '\n' {
            break;
        }
        if character == '\\' {
            characters.next();
        }
    }
    characters.as_str()
}
