//! What a student's interpreter is tried on: rules, their programs, and the groups that score them.

use super::assignment::{Assignment, Program};
use super::reference::reference_run;
use std::io;

/// All the cases of one grading.
#[derive(Clone, Default)]
pub struct Suite {
    pub title: String,
    /// False for a teacher's own cases.
    pub is_built_in: bool,
    pub groups: Vec<Group>,
    pub cases: Vec<Case>,
    /// The programs on which presentation errors are detected, the simplest first.
    pub probes: Vec<Sample>,
}

/// A kind of program, and the points for getting it right.
#[derive(Clone)]
pub struct Group {
    pub name: String,
    pub points: f64,
    /// Whether its programs have errors in them. Such a group runs last.
    pub is_bad_input: bool,
    /// The value of `--stage` from which it is graded, in a suite that covers several stages.
    pub stage: Option<u8>,
    /// The rules that its random programs rest on; none if it has no such programs.
    pub random_needs: Vec<String>,
}

/// How much a case matters. A report has its findings in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// A program that shows a presentation error, which costs once.
    Presentation,
    /// What a teacher's own tests use.
    Basic,
    /// All else that the handout fixes.
    EdgeCase,
    /// A whole program like a teacher's, made of basic rules. It is run even if they fail.
    Whole,
    /// A random program, which counts only if it finds a new bug.
    Random,
    /// A choice of ours where the handout is silent. To differ earns a remark, and costs nothing.
    Ruling,
}

/// What a program may have too many of for a student's array.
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
    /// What is wrong if it fails, in words that cannot be taken for the rule itself.
    pub fault: String,
    /// The same if the interpreter hangs, for a rule that speaks of a crash.
    pub fault_for_a_hang: Option<String>,
    /// What to do about a failure, where that is known in advance.
    pub advice: &'static str,
    /// An index into the suite's groups.
    pub group: usize,
    pub tier: Tier,
    /// The ids of the rules that must pass before this one is tried, or that a whole program uses.
    pub needs: Vec<String>,
    /// For a whole program, the ids of the rules whose time-out is a reason to skip it.
    pub skipped_if_these_hang: Vec<String>,
    /// The array whose size the rule tests, if any. Its first lines then make a program too.
    pub capacity: Option<Capacity>,
    /// To pass any one of these is enough. There is always a first.
    pub samples: Vec<Sample>,
}

/// A program, and what an interpreter must do with it.
#[derive(Clone)]
pub struct Sample {
    pub assignment: Assignment,
    pub expectation: Expectation,
    pub program: Program,
    pub expected: String,
    /// Whether one of Java's exceptions will do as the error, because another rule is about that.
    pub is_lenient: bool,
}

/// What an interpreter must do to pass, besides neither crashing nor hanging.
#[derive(Clone, Copy, PartialEq)]
pub enum Expectation {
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

impl Suite {
    /// The index of the group of bad input, if there is one.
    pub fn bad_input_group(&self) -> Option<usize> {
        self.groups.iter().position(|group| group.is_bad_input)
    }

    /// Says whether a case is in that group.
    pub fn is_bad_input(&self, case: &Case) -> bool {
        self.groups[case.group].is_bad_input
    }

    /// The suite without the groups of the stages after `last`. Those always come at its end.
    pub fn up_to_stage(&self, last: u8) -> io::Result<Suite> {
        let mut suite = self.clone();
        suite.groups.retain(|group| group.stage.is_none_or(|stage| stage <= last));
        suite.cases.retain(|case| case.group < suite.groups.len());
        if suite.groups.is_empty() && !self.groups.is_empty() {
            let message = format!("`--stage` needs 2 to 6 for a Java project, not `{last}`");
            return Err(io::Error::other(message));
        }
        Ok(suite)
    }
}

impl Tier {
    /// Says whether its programs use many rules at once.
    pub fn has_long_programs(self) -> bool {
        matches!(self, Tier::Whole | Tier::Random)
    }
}

impl Group {
    /// Makes a group of valid programs, none of them random.
    pub fn new(name: &str, points: f64) -> Group {
        Group {
            name: name.to_string(),
            points,
            is_bad_input: false,
            stage: None,
            random_needs: vec![],
        }
    }
}

impl Case {
    /// Makes a case that needs no other, and whose fault is known by the same words as its rule.
    pub fn new(id: &str, rule: &str, group: usize, tier: Tier, sample: Sample) -> Case {
        Case {
            id: id.to_string(),
            rule: rule.to_string(),
            fault: rule.to_string(),
            fault_for_a_hang: None,
            advice: "",
            group,
            tier,
            needs: vec![],
            skipped_if_these_hang: vec![],
            capacity: None,
            samples: vec![sample],
        }
    }

    /// The program that a report shows.
    pub fn sample(&self) -> &Sample {
        &self.samples[0]
    }

    /// Says whether its program uses many rules at once, in a language that we can shrink.
    pub fn is_shrinkable(&self) -> bool {
        self.tier.has_long_programs() && self.sample().assignment.generator.is_some()
    }
}

impl Sample {
    /// Makes a sample whose output must be ours.
    pub fn new(assignment: Assignment, program: Program) -> Sample {
        let expected = reference_run(assignment, &program).output;
        Sample {
            assignment,
            expectation: Expectation::Output,
            program,
            expected,
            is_lenient: false,
        }
    }
}

impl Expectation {
    /// Says whether programs with this expectation run to their end without an error.
    pub fn is_for_valid_programs(self) -> bool {
        matches!(
            self,
            Expectation::Output
                | Expectation::Values
                | Expectation::Controller
                | Expectation::Collection
        )
    }
}

/// Points rounded to a millionth, so that 0.1 and 0.2 add up to 0.3.
pub fn rounded(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
