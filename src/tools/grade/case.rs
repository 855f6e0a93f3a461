//! What a student's interpreter is tried on: rules, their programs, and the groups that score them.

use super::answers::our_answer;
use super::assignment::{Assignment, Program};

/// All the cases of one grading.
#[derive(Clone, Default)]
pub struct Suite {
    pub title: String,
    /// False for a teacher's own cases.
    pub is_built_in: bool,
    pub groups: Vec<Group>,
    pub cases: Vec<Case>,
    /// The programs on which an interpreter's manners are found, the simplest first.
    pub probes: Vec<Sample>,
}

/// A kind of program, and the points for getting it right.
#[derive(Clone)]
pub struct Group {
    pub name: String,
    pub points: f64,
    /// The rules that its random programs rest on; none if it has no such programs.
    pub random_needs: Vec<String>,
}

/// How much a case matters. A report has its findings in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// A program that shows a manner, which costs once.
    Manner,
    /// What a teacher's own tests use.
    Basic,
    /// All else that the handout fixes.
    Corner,
    /// A whole program like a teacher's, made of basic rules. It is never skipped.
    Whole,
    /// A random program, which counts only if it finds a new fault.
    Random,
}

/// What a program has so many of that it may not fit in a student's array.
#[derive(Clone, Copy)]
pub enum Capacity {
    Lines,
    Variables,
}

/// One rule, and how it is checked.
#[derive(Clone)]
pub struct Case {
    pub id: String,
    pub rule: String,
    /// What to do about a failure, where that is known in advance.
    pub advice: &'static str,
    /// An index into the suite's groups.
    pub group: usize,
    pub tier: Tier,
    /// The ids of the rules that must pass before this one is tried, or that a whole program uses.
    pub needs: Vec<String>,
    /// What the rule tries the room for. Then each start of its program is a program too.
    pub capacity: Option<Capacity>,
    /// Whether one of Java's exceptions will do as the error, because another rule is about that.
    pub is_lenient: bool,
    /// To pass any one of these is enough. There is always a first.
    pub samples: Vec<Sample>,
}

/// A program, and what an interpreter must do with it.
#[derive(Clone)]
pub struct Sample {
    pub assignment: Assignment,
    pub demand: Demand,
    pub program: Program,
    pub expected: String,
}

/// What an interpreter must do to pass, besides neither crashing nor hanging.
#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    /// Print what is expected.
    Output,
    /// The same, but a TL number may lack its `.0`.
    Values,
    /// Print what is expected, of which the last line is TL's error message, on either stream.
    Message,
    /// The same, with the message's full stop.
    Wording,
    /// Print what is expected, and then anything.
    Start,
    /// Give some sign of an error, in any words.
    Complaint,
    /// Nothing more.
    Survival,
    /// In a Java project, print what is expected when its own controller takes the steps.
    Controller,
    /// The same, and leave no more cells in the heap than we do.
    Collection,
    /// In a Java project, get our type checker's verdict from its own.
    Types,
}

impl Tier {
    /// Says whether its programs use many rules at once, so that a failing one is shrunk.
    pub fn has_long_programs(self) -> bool {
        matches!(self, Tier::Whole | Tier::Random)
    }
}

impl Group {
    /// Makes a group without random programs.
    pub fn new(name: &str, points: f64) -> Group {
        Group { name: name.to_string(), points, random_needs: vec![] }
    }
}

impl Case {
    /// Makes a case that needs no other.
    pub fn new(id: &str, rule: &str, group: usize, tier: Tier, sample: Sample) -> Case {
        Case {
            id: id.to_string(),
            rule: rule.to_string(),
            advice: "",
            group,
            tier,
            needs: vec![],
            capacity: None,
            is_lenient: false,
            samples: vec![sample],
        }
    }

    /// The program that a report shows.
    pub fn sample(&self) -> &Sample {
        &self.samples[0]
    }
}

impl Sample {
    /// Makes a sample whose output must be ours.
    pub fn new(assignment: Assignment, program: Program) -> Sample {
        let expected = our_answer(assignment, &program).output;
        Sample { assignment, demand: Demand::Output, program, expected }
    }
}

impl Demand {
    /// Says whether programs with this demand run to their end without an error.
    pub fn is_for_valid_programs(self) -> bool {
        matches!(self, Demand::Output | Demand::Values | Demand::Controller | Demand::Collection)
    }
}
