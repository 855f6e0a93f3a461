//! Grades toy interpreters in Java. Those in `tests/data/java` are right, and the tests spoil them.
//! Most of these tests need a JDK, so `cargo test` lists them as ignored, and `.ci/run sources`
//! runs them.

use crate::support::{
    AMPLE_TIME, HANG_TIME, SIMPL6, command, files_under, folder_of, own_scratch, project, stdout,
    titles,
};
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use std::fs;
use std::path::{Path, PathBuf};

/// Changes to a project: each is a class, a text in its file, and what to put in its place.
type Changes<'a> = &'a [(&'a str, &'a str, &'a str)];

/// Copies one of our projects into a folder, with some changes.
fn copy_to(folder: &Path, name: &str, changes: Changes) {
    let sources = folder.join("src/toy");
    fs::create_dir_all(&sources).unwrap();
    for file in files_under(&project("tests/data/java").join(name)) {
        fs::copy(&file, sources.join(file.file_name().unwrap())).unwrap();
    }
    for (class, old, new) in changes {
        let file = sources.join(format!("{class}.java"));
        let text = fs::read_to_string(&file).unwrap_or_default();
        assert!(text.contains(old), "{old}");
        fs::write(file, text.replacen(old, new, 1)).unwrap();
    }
}

/// The same, in a folder for the running test.
fn changed(name: &str, changes: Changes) -> PathBuf {
    let folder = own_scratch(name);
    copy_to(&folder, name, changes);
    folder
}

/// Grades the project in a folder, in which nothing may be written.
fn grade(folder: &Path, options: &[&str]) -> Assert {
    let before = files_under(folder);
    let mut call = command(SIMPL6);
    call.args(["--grade", ".", "--timeout", AMPLE_TIME]).args(options);
    let assert = call.current_dir(folder).assert();
    assert_eq!(files_under(folder), before);
    assert
}

/// Checks that each bug in a project is one finding, whose title starts so, in this order.
fn has_findings(name: &str, changes: Changes, starts: &[&str]) -> Assert {
    let assert = grade(&changed(name, changes), &["--timeout", HANG_TIME]).code(1);
    let found = titles(&assert);
    let are_those = found.iter().zip(starts).all(|(title, start)| title.starts_with(start));
    assert!(are_those && found.len() == starts.len(), "{}", stdout(&assert));
    assert
}

#[test]
#[ignore = "needs a JDK"]
fn a_right_project_gets_full_points_in_any_style() {
    let classes =
        grade(&changed("classes", &[]), &[]).success().stdout(contains("50 of 50 points"));
    classes.stdout(contains("Stmt.Store").and(contains("Exp.RelExp 6")));
    let records =
        grade(&changed("records", &[]), &[]).success().stdout(contains("50 of 50 points"));
    records.stdout(contains("Type.Simple.INTEGER").and(contains("Operator.AT_MOST")));
}

#[test]
#[ignore = "needs a JDK"]
fn a_project_is_graded_as_far_as_it_has_got_or_as_far_as_is_asked() {
    let folder = changed("a3", &[("AllocateWindow", "", "class AllocateWindow {}")]);
    grade(&folder, &[]).success().stdout(contains("20 of 20 points").and(contains("A4").not()));
    grade(&folder, &["--stage", "2"]).success().stdout(contains("10 of 10 points"));
    let assert = grade(&folder, &["--stage", "4"]).code(1).stdout(contains("20 of 30 points"));
    let missing = ["no class plays the role `ref`", "no class plays the role `while`"];
    assert_eq!(titles(&assert), missing.map(|title| format!("{title} (A4 heap, while)")));
}

#[test]
#[ignore = "needs a JDK"]
fn each_bug_in_classes_is_one_finding() {
    let changes = [
        ("Exp", "first <= second", "first < second"),
        ("Stmt", "line == null ? 0 : Integer", "Integer"),
        ("Controller", "while (value instanceof", "if (value instanceof"),
        ("Controller", "thread : threads) {", "thread : threads.subList(0, 1)) {"),
        ("Stmt", "body.typecheck(types.copy())", "body.typecheck(types)"),
        ("Value", "content.hashCode()", "super.hashCode()"),
    ];
    let starts = [
        "`<=` is true for",
        "`readFile` gives 0 at the end",
        "the collector keeps a cell that only another cell",
        "the collector keeps a cell that only a new thread",
        "equal strings name the same file",
        "the type checker refuses a variable after the loop",
    ];
    let assert = has_findings("classes", &changes, &starts);
    assert.stdout(contains("NumberFormatException").and(contains(", at Stmt.java:")));
}

#[test]
#[ignore = "needs a JDK"]
fn each_bug_in_records_is_one_finding() {
    let changes = [
        ("Operator", "first - second", "second - first"),
        ("Statement", "expect(state.symbols().containsKey(name), false);", ""),
        ("Controller", "heap.keySet().retainAll(reached);", ""),
        ("Statement", "otherwise.typeCheck(new HashMap<>(types));", ""),
    ];
    let starts = [
        "`-` takes the right operand from the left",
        "declaring a variable twice is an error",
        "the collector removes a cell that nothing points to",
        "the type checker refuses an error in the second branch",
    ];
    has_findings("records", &changes, &starts).stdout(contains("with 2 cells left in the Heap"));
}

#[test]
#[ignore = "needs a JDK"]
fn a_missing_check_is_an_edge_case_if_java_or_the_type_checker_stands_in() {
    let no_cast_check = ("Value", "ToyException.expect(getClass(), kind);", "");
    let no_type_check = (
        "ProgramState",
        "ToyException.expect(value.type(), valueOf(name).type());",
        "valueOf(name);",
    );
    let starts = ["a run-time check is missing", "Java's ClassCastException stands where"];
    has_findings("records", &[no_cast_check, no_type_check], &starts)
        .stdout(contains("(A2 statements; an edge case)").count(2));
    let changes = [("State", "value.of(lookup(name).type());", "lookup(name);")];
    let starts = ["assigning a `bool` to an `int` is an error (A2 statements)", "reading into a"];
    has_findings("a3", &changes, &starts);
}

#[test]
#[ignore = "needs a JDK"]
fn a_method_for_one_step_is_not_taken_for_the_controller_unless_it_is_named_so() {
    let one_step =
        "void runAll() {\n state.stack.pop().execute(state); }\n void executeProgram() {";
    let folder = changed("a3", &[("Controller", "void allSteps() {", one_step)]);
    grade(&folder, &[]).success();
    has_findings("a3", &[("Controller", "while", "if")], &["the controller runs a program to its"]);
}

#[test]
#[ignore = "needs a JDK"]
fn a_value_that_prints_wrongly_does_not_hold_up_the_operators() {
    let record = "record BoolValue(Boolean content) implements Value {";
    let prints_its_type = format!("{record} public String toString() {{ return \"bool\"; }}");
    let assert =
        has_findings("a3", &[("Value", record, &prints_its_type)], &["`print` adds a `bool`"]);
    assert.stdout(contains("Out={bool,bool}").and(contains("`<` is true").not()));
}

#[test]
#[ignore = "needs a JDK"]
fn a_hang_is_a_finding_with_its_place_and_the_rest_is_graded() {
    let spins = ("Controller", "value = heap.get(reference.address());", "");
    let assert = has_findings("records", &[spins], &["the collector keeps a cell that a var"]);
    assert.stdout(contains("stopped at Controller.java:").and(contains("58 of 58 passed")));
    let endless = ("Stmt", "if (test.eval(state).truth()) {", "if (true) {");
    has_findings("classes", &[endless], &["`while` repeats"]).stdout(contains("step after step"));
    let spins = ("Exp", "boolean first =", "while (op > 0) { left.eval(state); } boolean first =");
    has_findings("classes", &[spins], &["`and` is true"]);
    let spins = ("Controller", "state.stack.pop().execute(state);", "state.stack.peek();");
    has_findings("a3", &[spins], &["the controller runs a program to its end"]);
}

#[test]
#[ignore = "needs a JDK"]
fn the_java_of_a_finding_can_be_pasted_and_read_back() {
    let folder = changed("classes", &[("Stmt", "state.symTable.copy()", "state.symTable")]);
    let report = stdout(&grade(&folder, &[]).code(1));
    let (_, rest) = report.split_once("In your own classes:\n").unwrap();
    let (java, _) = rest.split_once(";\n").unwrap();
    let class = format!("package toy;\nclass Pasted {{ {java}; }}");
    fs::write(folder.join("src/toy/Pasted.java"), class).unwrap();
    let sources = files_under(&folder);
    command("javac").arg("-d").arg(own_scratch("compiled")).args(sources).assert().success();
    // Its `>` is a number of the project's own, and only the grader can try that out.
    let mut read = command(SIMPL6);
    read.arg(folder.join("src/toy/Pasted.java")).assert().stderr(contains("which operator `3`"));
}

#[test]
#[ignore = "needs a JDK"]
fn the_reader_and_the_project_agree_on_its_examples() {
    let folder = changed("classes", &[]);
    let compiled = own_scratch("compiled");
    command("javac").arg("-d").arg(&compiled).args(files_under(&folder)).assert().success();
    let theirs = command("java").arg("-cp").arg(&compiled).arg("toy.Examples").assert().success();
    assert_eq!(stdout(&theirs), "25\n-4\n");
    let cases = own_scratch("cases");
    let all = command(SIMPL6).arg(folder.join("src/toy/Examples.java")).assert().success();
    for (index, example) in stdout(&all).split("\n\n").enumerate() {
        let lines: Vec<&str> = example.lines().filter_map(|it| it.strip_prefix("  | ")).collect();
        assert_eq!(example.lines().last(), stdout(&theirs).lines().nth(index));
        fs::write(cases.join(format!("{index}.toy")), lines.join("\n")).unwrap();
    }
    grade(&folder, &["--cases", cases.to_str().unwrap()])
        .success()
        .stdout(contains("2 of 2 points"));
}

#[test]
#[ignore = "needs a JDK"]
fn what_is_saved_fails_the_same_project_and_passes_a_right_one() {
    let changes = [
        ("Stmt", "line == null ? 0 : Integer", "Integer"),
        (
            "Exp",
            "Failure.unless(op != 4 || second != 0, \"Division by 0\");",
            "second += op == 4 && second == 0 ? 1 : 0;",
        ),
        ("Controller", "heap.content().keySet().retainAll(reached);", ""),
        ("Stmt", "thread.typecheck(types.copy());", ""),
    ];
    let saved = own_scratch("saved");
    let options = ["--cases", saved.to_str().unwrap()];
    let faulty = changed("classes", &changes);
    grade(&faulty, &["--save", options[1]]).code(1);
    for name in ["one.in", "division-by-zero.toy", "collected.out", "checked-thread.out"] {
        assert!(saved.join(name).exists(), "{name}");
    }
    grade(&faulty, &options).code(1).stdout(contains("\n0 of ")).stderr("");
    grade(&changed("records", &[]), &options).success();
}

#[test]
#[ignore = "needs a JDK"]
fn what_cannot_be_reached_is_not_checked_and_costs_nothing() {
    let folder = changed("a3", &[("CloseFileStatement", "state.file(name);", "state.file(name)")]);
    let said = "Not checked, since CloseFileStatement.java does not compile: `closeRFile` closes";
    let assert =
        grade(&folder, &[]).code(1).stdout(contains(said).and(contains("20 of 20 points")));
    assert_eq!(titles(&assert), [""; 0]);
    let changes = [
        ("State", "State(Stack<Map", "Names names;\n  State(Names names, Stack<Map"),
        ("State", "this.stack = stack;", "this.stack = stack; this.names = names;"),
        ("NopStatement", "return state;", "state.names.toString(); return state;"),
        ("Names", "", "package toy; interface Names {}"),
        ("MyNames", "", "package toy; class MyNames implements Names { broken }"),
    ];
    let said = "Not checked, since a class that implements Names does not compile: `nop`";
    let assert = grade(&changed("a3", &changes), &[]).code(1).stdout(contains(said));
    assert_eq!(titles(&assert), [""; 0]);
    let own_folder = changed("a3", &[("OpenFileStatement", "open(", "open(\"C:/Users/\" + ")]);
    let assert = grade(&own_folder, &[]).code(1).stdout(contains("where we cannot put any"));
    assert_eq!(titles(&assert), [""; 0]);
    let elsewhere = ("Repository", "\"logs/\" +", "\"/no/such/folder/\" +");
    grade(&changed("records", &[elsewhere]), &["--json"])
        .code(1)
        .stdout(contains("\"failures\": []").and(contains("\"result\": \"not_checked\"")));
}

#[test]
#[ignore = "needs a JDK"]
fn a_project_is_built_as_it_comes_from_an_ide() {
    let imports = "package toy;\nimport javafx.util.Pair;\nimport javafx.scene.control.Alert;\n\
                   import org.jetbrains.annotations.NotNull;\n";
    let folder = changed(
        "a3",
        &[
            ("State", "package toy;", imports),
            ("State", "final class State {", "final class State { @NotNull Pair<String, State> p;"),
            ("Window", "", "package toy; class Window extends Application {}"),
            ("Main", "", "package toy; class Main { Window window; }"),
            (
                "StateTest",
                "",
                "import org.junit.Test; class StateTest { @Test void it() { no(); } }",
            ),
            ("module-info", "", "module toy { requires javafx.controls; }"),
            ("lower", "", "package toy; public class Lower {}"),
        ],
    );
    fs::write(folder.join("src/toy/Latin.java"), b"// \xe9\r\nclass Latin {}").unwrap();
    let moved = own_scratch("moved").join("Ștefan's A3");
    fs::rename(folder, &moved).unwrap();
    grade(&moved, &[]).success().stdout(contains("20 of 20").and(contains("left out").not()));
}

#[test]
#[ignore = "needs a JDK"]
fn what_cannot_be_graded_gets_one_message() {
    let folder = changed("a3", &[("State", "return found;", "return found")]);
    let failed = "The build failed: src/toy/State.java:53: ';' expected";
    grade(&folder, &[]).code(1).stdout(contains(failed).and(contains("FAILED").not()));
    let folder = changed(
        "a3",
        &[
            ("State", "package toy;", "package toy; import lombok.Data;"),
            ("State", "return found;", "return getFound();"),
        ],
    );
    grade(&folder, &[]).code(2).stderr(contains("it uses lombok.Data"));
    let folder = folder_of(&[("Main.java", "class Main {}")]);
    grade(&folder, &[]).code(2).stderr(contains(". holds no toy interpreter that we can run"));
}

#[test]
#[ignore = "needs Debian's JDK 17"]
fn the_oldest_jdk_will_do_and_is_blamed_for_what_is_newer() {
    let is_17 = |path: &PathBuf| path.to_string_lossy().contains("java-17-openjdk");
    let mut jdks = fs::read_dir("/usr/lib/jvm").unwrap().map(|entry| entry.unwrap().path());
    let jdk = jdks.find(is_17).unwrap();
    let grade = |changes| {
        let mut call = command(SIMPL6);
        call.args(["--timeout", AMPLE_TIME, "--grade"]).arg(changed("a3", changes));
        call.env("SIMPL_JDK", &jdk).assert()
    };
    grade(&[]).success().stdout(contains("built with JDK 17"));
    let newer = [("State", "tables.peek().get", "tables.getLast().get")];
    grade(&newer).code(2).stderr(contains("JDK 17 is too old for this project"));
}

#[test]
#[ignore = "needs a JDK"]
fn a_class_of_projects_is_graded() {
    let class = own_scratch("class");
    copy_to(&class.join("ANA ONE_1_assignsubmission_file_/work"), "a3", &[]);
    copy_to(&class.join("two"), "a3", &[("NopStatement", "return state;", "return null;}}")]);
    fs::create_dir(class.join("empty")).unwrap();
    let mut call = command(SIMPL6);
    call.args(["--each", ".", "--stage", "2", "--report", "csv", "--timeout", AMPLE_TIME]);
    call.current_dir(&class);
    let not_checked = "not all was checked: NopStatement.java does not compile";
    let assert = call.assert().code(1).stdout(contains(not_checked));
    assert.stdout(
        contains("ANA ONE,10,10,47,0,0,,").and(contains("empty,0,10,0,0,0,\"./empty holds no")),
    );
}

#[test]
#[ignore = "needs a JDK"]
fn the_most_advanced_of_several_projects_is_taken() {
    for (files, taken, other) in [
        (["A3/src/m/CompStmt.java", "A2/src/CompStmt.java", "A2/src/Fork.java"], "A2", "A3"),
        (["A2/m/Compound.java", "A3/m/Compound.java", "A3/Print.java"], "A3", "A2"),
    ] {
        let folder = folder_of(&files.map(|name| (name, "class A {}")));
        let report = stdout(&grade(&folder, &["--report", "csv"]).code(1));
        let cells: Vec<&str> = report.trim_end().rsplit(',').collect();
        assert!(cells[3].contains(taken) && cells[2].contains(other), "{report}");
    }
}

#[test]
#[ignore = "needs a JDK"]
fn a_broken_jdk_and_the_users_own_options_cost_nothing() {
    let broken = folder_of(&[("release", "JAVA_VERSION=\"99\""), ("bin/javac", "")]);
    let mut call = command(SIMPL6);
    call.args(["--grade", ".", "--timeout", AMPLE_TIME]).current_dir(changed("a3", &[]));
    call.env("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC").env("_JAVA_OPTIONS", "-Xms1g");
    call.env("JAVA_HOME", &broken).assert().success();
    call.env("SIMPL_JDK", &broken).assert().code(2).stdout("").stderr(contains("JDK 99 is broken"));
}

mod without_a_jdk {
    use super::*;

    /// Grades what is in a folder, with a JDK that is none.
    fn grade(folder: &Path, options: &str) -> Assert {
        let mut call = command(SIMPL6);
        call.args(options.split(' ')).current_dir(folder).env("SIMPL_JDK", "nowhere").assert()
    }

    /// A folder with these files, all but empty.
    fn folder_with(names: &[&str]) -> PathBuf {
        folder_of(&names.iter().map(|name| (*name, "class A {}")).collect::<Vec<_>>())
    }

    #[test]
    fn there_is_one_sentence_on_what_to_do() {
        let folder =
            folder_with(&["my work/src/CompStmt.java", "old/bin/javac", "old/bin/javac.exe"]);
        let lack = "SIMPL_JDK is nowhere, which is no JDK: a Java project needs JDK 17 or later";
        for options in ["--grade .", "--grade . --lang toy", "--grade . --stage 6"] {
            grade(&folder, options).code(2).stdout("").stderr(contains(lack));
        }
        grade(&folder, "--grade . --stage 1").code(2).stderr(contains("needs 2 to 6"));
        fs::write(folder.join("old/release"), "JAVA_VERSION=\"1.8.0_402\"").unwrap();
        let mut call = command(SIMPL6);
        call.arg("--grade").arg(folder.join("my work")).env("SIMPL_JDK", folder.join("old"));
        call.assert().code(2).stderr(contains("JDK 8 is too old"));
    }

    #[test]
    fn a_source_that_is_named_as_its_handout_asks_comes_before_java() {
        let folder = folder_of(&[("src/CompStmt.java", ""), ("tli.py", "")]);
        grade(&folder, "--grade . --report csv").stdout(contains(",TL,"));
        grade(&folder, "--grade . -l toy").stderr(contains("a Java project needs JDK"));
        let folder = folder_with(&["src/CompStmt.java", "script.py"]);
        grade(&folder, "--grade .").stderr(contains("a Java project needs JDK"));
        let folder = folder_with(&["x6.c"]);
        grade(&folder, "--grade . -l toy").code(2).stderr(contains("only a Java project"));
    }

    #[test]
    fn a_case_that_is_unfair_to_a_project_is_refused() {
        for (name, program, why) in [
            ("a.toy", "print(1);\nsleep(1)", "line 2: this is from the exam"),
            ("a.toy", "fork(print(1)); print(2)", "more than one outcome"),
            ("a.toy", "print(3000000000)", "does not fit in Java's `int`"),
            ("a.tl", "print 1", "it is TL"),
        ] {
            let folder = folder_of(&[("p/CompStmt.java", ""), (&format!("c/{name}"), program)]);
            grade(&folder, "--grade p --cases c").code(2).stderr(contains(why));
        }
    }
}
