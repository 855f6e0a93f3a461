//! The reader on each form of Java, and on random programs in random students' styles.

use super::vocabulary::{Kind, roles_named};
use super::{outline, programs_in};
use crate::base::limits::{JAVA_PROGRAMS, NESTING};
use crate::base::text::encoding::Encoding;
use crate::base::text::source::Source;
use crate::properties::mutation::{check, mutated};
use crate::properties::seeds;
use crate::siblings::toy::load;
use crate::tools::grade::assignments::random::Random;
use std::rc::Rc;

const ONE: &str = "new ValueExp(new IntValue(1))";
const V: &str = "new VarExp(\"v\")";
const NOP: &str = "new NopStmt()";

/// Each program in some Java, on one line, or else its error's message.
fn read(java: &str) -> Vec<String> {
    let java = java.replace("ONE", ONE).replace("VAR", V).replace("NOP", NOP);
    let texts = programs_in(&Source::new("", &java)).into_iter().map(|program| program.text);
    let on_one_line = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    texts.map(|text| text.map_or_else(|error| error.message, on_one_line)).collect()
}

#[test]
fn each_statement_is_told_by_its_name_and_its_arguments() {
    for (java, toy) in [
        ("new Declaration(Type.INTEGER, \"v\")", "int v"),
        ("new VarDeclStmt(\"p\", new RefType(BoolType.INSTANCE))", "Ref bool p"),
        ("new AssigStmt(ONE, \"v\")", "v = 1"),
        ("new model.heap.wH(VAR, ONE)", "wH(v, 1)"),
        ("new Print((new ValueExp(new IntegerValue(-1_000))))", "print(-1000)"),
        (r#"new openRFile(new ValueExp(new StringValue("a\\b")))"#, r#"openRFile("a\b")"#),
        ("new ReadFile(\"v\", VAR)", "readFile(v, v)"),
        ("new Print(new ArithExp(2, ONE, new ArithExp('-', VAR, ONE)))", "print(1 - (v - 1))"),
        ("new Print(new RelExp(VAR, Op.LESS_OR_EQUAL, ONE))", "print(v <= 1)"),
        ("new Print(new LogicExp(VAR, new NotExp(VAR), \"||\"))", "print(v or !(v))"),
        ("new SleepStmt(10)", "sleep(10)"),
        ("new CountDownLatch(\"v\")", "countDown(v)"),
        ("new NewLatchStmt(\"v\", ONE)", "newLatch(v, 1)"),
        ("new CondAssignStmt(\"v\", VAR, ONE, VAR)", "v = v ? 1 : v"),
        ("new RepeatUntilStmt(NOP, VAR)", "repeat (nop) until v"),
        ("new RepeatAsStmt(NOP, VAR)", "repeat (nop) as v"),
        ("new DoWhileStmt(NOP, VAR)", "do (nop) while (v)"),
        (
            "new SwitchStmt(VAR, ONE, NOP, VAR, new Print(ONE), NOP)",
            "switch (v) (case 1: nop) (case v: print(1)) (default: nop)",
        ),
        (
            "new ForStmt(\"v\", ONE, ONE, new ArithExp(1, VAR, ONE), NOP)",
            "for (v = 1; v < 1; v = v + 1) (nop)",
        ),
        (
            "new ForStmt(\"v\", ONE, new ArithExp(1, VAR, ONE), new RelExp(\">\", VAR, ONE), NOP)",
            "for (v = 1; v > 1; v = v + 1) (nop)",
        ),
        (
            "new ForStmt(new Assign(\"v\", ONE), VAR, NOP, new Assign(\"v\", VAR))",
            "for (v = 1; v; v = v) (nop)",
        ),
    ] {
        assert_eq!(read(&format!("IStmt ex = {java};")), [toy]);
        assert!(load(&Rc::new(Source::new("", toy))).is_ok(), "{toy}");
    }
}

#[test]
fn what_could_mean_two_things_is_an_error() {
    for (java, message) in [
        ("new JumpStmt(ONE)", "cannot tell what the class `JumpStmt` does"),
        ("new Twice(new CompStmt(NOP, NOP))", "cannot tell what the class `Twice` does"),
        ("new RepeatStmt(NOP, VAR)", "cannot tell what the class `RepeatStmt` does"),
        ("new PrintStmt(ONE, ONE)", "cannot tell what `PrintStmt` does with these"),
        ("new PrintStmt(new RelExp(VAR, ONE, 1))", "cannot tell which operator `1` is"),
        ("new PrintStmt(new ArithExp(5, VAR, ONE))", "cannot tell which operator `5` is"),
        ("new PrintStmt(value(1))", "cannot tell what the method `value` does"),
        ("new PrintStmt(unset)", "cannot tell what `unset` holds here"),
        ("new PrintStmt(new IntValue(010))", "expected a decimal number"),
        ("new PrintStmt(new IntValue(1 + 1))", "expected `,` or `)`, found `+`"),
        (r#"new PrintStmt(new StringValue("a\n"))"#, "toy text cannot hold this literal"),
        ("new AssignStmt(\"print\", ONE)", "`print` cannot be a variable"),
        ("new WriteHeapStmt(new rH(VAR), VAR)", "cannot tell what `WriteHeapStmt` does"),
        // Here the third argument is what to add, and not the variable's next value.
        ("new ForStmt(\"v\", ONE, ONE, new RelExp(\"<\", VAR, ONE), NOP)", "`ForStmt` does with"),
    ] {
        let found = read(&format!("IStmt ex = {java}; IStmt next = NOP;"));
        assert!(found[0].contains(message) && found[1] == "nop", "{java}: {found:?}");
    }
}

#[test]
fn arithmetic_that_counts_from_zero_has_no_code_read() {
    let found =
        read("a = new PrintStmt(new ArithExp(1, ONE, ONE)); e = new ArithExp(0, ONE, ONE);");
    assert_eq!(found, ["cannot tell which operator `1` is"]);
}

#[test]
fn programs_are_found_wherever_they_stand() {
    let declared = "new VarDeclStmt(\"v\", new IntType())";
    for (java, programs) in [
        ("list.add(new CompStmt(NOP, NOP)); return NOP;", &["nop; nop", "nop"][..]),
        ("/* a = NOP; */ // b = NOP;\n s = \"c = NOP;\"; t = \"\"\"\nd = NOP;\"\"\";", &[]),
        ("w = new PrintWriter(log); s = new Semaphore(1); l = new Lock();", &[]),
        ("e = new ArithUntilExp(1, ONE, ONE);", &[]),
        ("e = ONE; s = new Print(e); p = new CompStmt(s, s);", &["print(1); print(1)"]),
        ("p = NOP; p = new CompStmt(p, NOP); p = NOP;", &["nop; nop", "nop"]),
        ("p = new CompStmt(new CompStmt(NOP, NOP), NOP)", &["( nop; nop ); nop"]),
        (&format!("p = build(List.of({declared}, NOP, NOP));"), &["int v; nop; nop"]),
        (&format!("stack.push({declared});"), &["cannot tell what the method `push` does"]),
        ("p = new CompStmt(NOP, NOP; q = NOP;", &["expected `,` or `)`, found `;`", "nop"]),
    ] {
        assert_eq!(read(java), programs, "{java}");
    }
}

#[test]
fn a_variable_that_a_branch_or_a_loop_may_have_changed_is_not_read() {
    for java in [
        "s = NOP; if (x) { s = new Print(ONE); } p = new CompStmt(s, NOP);",
        "s = NOP; if (x) s = new Print(ONE); p = new CompStmt(s, NOP);",
        "s = NOP; for (;;) { s = new CompStmt(s, NOP); }",
        "s = NOP; s = other(s); p = new CompStmt(s, NOP);",
        "s = ONE.twice(); p = new CompStmt(new Print(s), NOP);",
    ] {
        assert!(read(java).last().unwrap().starts_with("cannot tell what"), "{java}");
    }
}

#[test]
fn the_limits_are_errors() {
    let nested = |depth| format!("p = {}NOP{};", "new ForkStmt(".repeat(depth), ")".repeat(depth));
    assert!(read(&nested(NESTING.most - 1))[0].starts_with("fork("));
    assert!(read(&nested(NESTING.most))[0].starts_with("too many levels"));
    let doubled = format!("p = NOP; {}", "p = new CompStmt(p, p);".repeat(60));
    assert!(read(&doubled)[0].starts_with("too many bytes of toy text"));
    assert_eq!(read(&"return NOP;".repeat(JAVA_PROGRAMS.most)).last().unwrap(), "nop");
    let found = read(&"return NOP;".repeat(2 * JAVA_PROGRAMS.most));
    assert!(found[JAVA_PROGRAMS.most].starts_with("too many programs"));
}

/// For each role, what it takes, and what some students call its class.
const CLASSES: &[(&str, &str, &[&str])] = &[
    ("int-value", "I", &["IntValue", "IntegerValue"]),
    ("bool-value", "B", &["BoolValue", "BooleanValue"]),
    ("string-value", "Q", &["StringValue"]),
    ("int", "", &["IntType", "IntegerType"]),
    ("bool", "", &["BoolType"]),
    ("string", "", &["StringType"]),
    ("ref", "T", &["RefType", "ReferenceType"]),
    ("constant", "V", &["ValueExp", "ConstantExpression"]),
    ("variable", "N", &["VarExp", "VariableExpression"]),
    ("read-heap", "E", &["rH", "HeapReadingExp", "ReadHeap"]),
    ("compound", "SS", &["CompStmt", "CompoundStatement", "Composed"]),
    ("declare", "TN", &["VarDeclStmt", "VariableDeclaration"]),
    ("assign", "NE", &["AssignStmt", "AssignmentStatement"]),
    ("print", "E", &["PrintStmt", "Print"]),
    ("if", "ESS", &["IfStmt", "If"]),
    ("nop", "", &["NopStmt", "NoOperationStatement"]),
    ("open-file", "E", &["openRFile", "OpenReadFileStatement"]),
    ("read-file", "EN", &["readFile", "ReadFileStmt"]),
    ("close-file", "E", &["closeRFile", "CloseFile"]),
    ("new", "NE", &["NewStmt", "HeapAllocation"]),
    ("write-heap", "NE", &["wH", "HeapWritingStatement"]),
    ("while", "ES", &["WhileStmt"]),
    ("fork", "S", &["ForkStmt", "Fork"]),
];
/// For each operator, its class and its codes.
const OPERATORS: &[(&str, &str, &[&str])] = &[
    ("add", "ArithExp", &["'+'", "1", "Op.PLUS"]),
    ("subtract", "ArithExp", &["\"-\"", "2", "SUBTRACT"]),
    ("multiply", "ArithmeticExpression", &["'*'", "3", "Op.MUL"]),
    ("divide", "ArithExp", &["'/'", "4"]),
    ("and", "LogicExp", &["\"&&\"", "\"and\"", "Op.AND"]),
    ("or", "BinaryExpression", &["\"||\"", "'|'", "\"OR\""]),
    ("less", "RelExp", &["\"<\"", "Op.SMALLER"]),
    ("less-or-equal", "RelationalExp", &["\"<=\"", "Op.LESS_EQUAL"]),
    ("equal", "RelExp", &["\"==\""]),
    ("unequal", "RelExp", &["\"!=\"", "Op.NOT_EQUAL"]),
    ("greater", "RelExp", &["\">\"", "Op.GT"]),
    ("greater-or-equal", "RelExp", &["\">=\""]),
];

/// Writes a random program both as Java and as the words of its outline.
struct Writer {
    random: Random,
    words: Vec<String>,
    /// The statements that give parts to variables.
    earlier: String,
}

impl Writer {
    /// The Java for a random thing of the kind that a letter stands for.
    fn write(&mut self, kind: char, depth: usize) -> String {
        let literal = match kind {
            'N' => self.random.pick(&["v", "a1", "lock", "string", "new", "case", "until", "rh"]),
            'Q' => self.random.pick(&["in.txt", "a; b", "// {1}", "é"]),
            'I' => self.random.pick(&["0", "7", "-3", "2147483647"]),
            'B' => self.random.pick(&["true", "false"]),
            'E' if depth > 0 && self.random.one_in(2) => return self.operation(depth - 1),
            _ => return self.call(kind, depth),
        };
        self.words.push(literal.to_string());
        if "NQ".contains(kind) { format!("\"{literal}\"") } else { literal.to_string() }
    }

    /// A constructor's call, with its arguments of different kinds in either order.
    fn call(&mut self, kind: char, depth: usize) -> String {
        let made = match kind {
            'S' => Kind::Statement,
            'E' => Kind::Expression,
            'T' => Kind::Type,
            _ => Kind::Value,
        };
        let mut rows = CLASSES.to_vec();
        rows.retain(|(_, takes, names)| {
            roles_named(names[0])[0].makes == made && (depth > 0 || !takes.contains(kind))
        });
        let (role, takes, names) = self.random.pick(&rows);
        self.words.push(role.to_string());
        let mut arguments = vec![];
        for letter in takes.chars() {
            arguments.push(self.write(letter, depth.saturating_sub(1)));
        }
        if takes.len() > 1 && takes != "SS" && self.random.one_in(2) {
            arguments.rotate_left(1);
        }
        let gap = self.random.pick(&[", ", ",\n", ", /* ) */ ", ", // new NopStmt()\n"]);
        let java = format!("new {}({})", self.random.pick(names), arguments.join(gap));
        if !self.random.one_in(8) {
            return java;
        }
        let variable = format!("part{}", self.earlier.len());
        self.earlier += &format!("var {variable} = {java};\n");
        variable
    }

    /// Two operands, with the code before, between or after them.
    fn operation(&mut self, depth: usize) -> String {
        let (role, class, codes) = self.random.pick(OPERATORS);
        self.words.push(role.to_string());
        let mut arguments = vec![self.write('E', depth), self.write('E', depth)];
        arguments.insert(self.random.below(3), self.random.pick(codes).to_string());
        format!("new {class}({})", arguments.join(", "))
    }
}

/// A Java file with one random program, and that program's outline.
fn random_java(random: Random) -> (String, Vec<String>) {
    let mut writer = Writer { random, words: vec!["compound".into()], earlier: String::new() };
    let first = writer.write('S', 4);
    let second = writer.write('S', 4);
    let body = format!("{}run(new CompStmt({first}, {second}));", writer.earlier);
    (format!("class Examples {{ void main() {{\n{body}\n}} }}"), writer.words)
}

#[test]
fn a_random_program_that_is_written_as_java_reads_back() {
    for random in seeds(2000) {
        let (java, words) = random_java(random);
        let mut programs = programs_in(&Source::new("", &java));
        assert_eq!(programs.len(), 1, "{java}");
        let text = programs.remove(0).text.unwrap_or_else(|error| panic!("{java}\n{error:?}"));
        let read_back = outline(&Rc::new(Source::new("", &text)));
        assert_eq!(read_back.map(|it| it.words).ok(), Some(words), "{java}\n{text}");
    }
}

#[test]
fn mangled_java_gives_toy_text_that_loads_or_else_an_error_with_a_place() {
    for (seed, mut random) in seeds(3000).enumerate() {
        let (java, _) = random_java(Random::new(seed as u64 / 10));
        let bytes = mutated(&java, &mut random);
        let source = Source::new("", &Encoding::of(&bytes).decode(&bytes));
        for program in programs_in(&source) {
            match program.text {
                Ok(text) => assert!(load(&Rc::new(Source::new("", &text))).is_ok(), "{text}"),
                Err(error) => check(&[error], &source),
            }
        }
    }
}
