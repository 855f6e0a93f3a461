package driver;

import driver.Attempt.Result;
import driver.Candidates.Candidate;
import driver.Vocabulary.Operator;
import driver.Vocabulary.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Finds the class for each role. Each candidate is tried on a tiny program, and those with the
 * right name go first. If none behaves, the name decides: a faulty class must not escape its rules.
 */
final class RoleFinder {
  private static final String PRINT_1 = " print constant int-value 1";
  private static final String PRINT_7 = " print constant int-value 7";
  private static final String FALSE = " constant bool-value false";
  private static final String FILE = " constant string-value " + Workspace.ROLE_TEST_FILE;
  private static final String OPENED = "compound open-file" + FILE + " ";
  private static final String READS_7 =
      "compound declare int v compound read-file" + FILE + " v print variable v";
  private static final String WITH_A_CELL =
      "compound declare ref int p compound new p constant int-value 5";

  /** A path from the root, one with backslashes, or a resource. */
  private static final String ELSEWHERE = "\"([A-Za-z]:)?/\\w+/|\\\\\\\\|getResource";

  /** A role, a program that uses only it and the roles before it, and what that prints. */
  private record RoleTest(String word, String program, String out) {}

  /** A role with no program is told only by its name, and `variable` by its signature. */
  private static final List<RoleTest> ROLE_TESTS = List.of(
      new RoleTest("bool-value", "print" + FALSE, "false"),
      new RoleTest("string-value", "print constant string-value seven", "seven"),
      new RoleTest("compound", "compound" + PRINT_1 + PRINT_7, "1 7"),
      new RoleTest("variable", PRINT_7, "7"),
      new RoleTest("int", "", ""),
      new RoleTest("bool", "", ""),
      new RoleTest("string", "", ""),
      new RoleTest("declare", "compound declare int v print variable v", "0"),
      new RoleTest("assign",
          "compound declare int v compound assign v constant int-value 7 print variable v", "7"),
      new RoleTest("if", "if" + FALSE + PRINT_1 + PRINT_7, "7"),
      new RoleTest("nop", "compound nop" + PRINT_7, "7"),
      new RoleTest("open-file", "", ""),
      new RoleTest("read-file", OPENED + READS_7, "7"),
      new RoleTest("close-file", OPENED + "compound close-file" + FILE + " " + OPENED + READS_7,
          "7"),
      new RoleTest("ref", "compound declare ref int p" + PRINT_7, "7"),
      new RoleTest("new", WITH_A_CELL + PRINT_7, "7"),
      new RoleTest("read-heap", WITH_A_CELL + " print read-heap variable p", "5"),
      new RoleTest("write-heap",
          WITH_A_CELL + " compound write-heap p constant int-value 7 print read-heap variable p",
          "7"),
      new RoleTest("while", "compound while" + FALSE + PRINT_1 + PRINT_7, "7"),
      new RoleTest("fork", "fork" + PRINT_7, "7"));

  private final Project project;
  private final Vocabulary vocabulary;
  private final Roles roles;
  private final StateProbe probe;
  private final Candidates candidates;
  /** The classes that have hung once, and are not waited for again with each code. */
  private final List<Class<?>> hanging = new ArrayList<>();

  /** The words of all roles that were looked for. */
  final List<String> words = new ArrayList<>();

  /** Starts on a project. */
  RoleFinder(Project project, Vocabulary vocabulary, Roles roles, StateProbe probe) {
    this.project = project;
    this.vocabulary = vocabulary;
    this.roles = roles;
    this.probe = probe;
    candidates = new Candidates(project, vocabulary, roles);
  }

  /** Finds every role. Without a `print` that works, nothing can be tried. */
  void findAll() throws ReflectiveOperationException {
    findRole("int-value", () -> true);
    findRole("constant", () -> true);
    findRole("print", probe::findOut);
    noteIfItSeemsThere("print");
    if (!probe.findOut()) {
      throw new CannotCheck("we found no Out to which " + roles.binding("print").shown() + " adds");
    }
    for (RoleTest test : ROLE_TESTS) {
      findRole(test.word(), () -> prints(test.program(), test.out()));
    }
    for (Operator operator : vocabulary.operators) {
      bindByBehaviour(operator.word(), candidates.forOperator(operator), () -> computes(operator));
    }
    // Only now is it known which codes are left for the operators that do not behave.
    for (Operator operator : vocabulary.operators) {
      bindByName(operator.word(), candidates.forOperator(operator));
    }
    for (String word : words) {
      noteIfItSeemsThere(word);
    }
    noteIfFilesAreElsewhere();
  }

  /** Notes that files cannot be tried if none opens, and the source has a folder of its own. */
  private void noteIfFilesAreElsewhere() {
    Roles.Binding opener = roles.bindings.get("open-file");
    if (opener != null && project.mentions(opener.owner(), ELSEWHERE)
        && Attempt.ofTest(() -> prints(OPENED + PRINT_7, "7")) != Result.RETURNED) {
      roles.unusable.put("open-file", opener.shown() + " looks for files where we cannot put any");
    }
  }

  /** Finds a role that is no operator. If a class is named for it, no other is tried. */
  private void findRole(String word, Callable<Boolean> behaves) throws IllegalAccessException {
    List<Candidate> found = candidates.forRole(vocabulary.role(word).orElseThrow());
    if (found.stream().anyMatch(Candidate::isNamed)) {
      found.removeIf(candidate -> !candidate.isNamed());
    }
    bindByBehaviour(word, found, behaves);
    bindByName(word, found);
  }

  /** Gives a role to the first candidate that behaves. */
  private void bindByBehaviour(String word, List<Candidate> found, Callable<Boolean> behaves) {
    words.add(word);
    found.sort(Comparator.comparing(candidate -> !candidate.isNamed()));
    for (Candidate candidate : found) {
      Class<?> owner = candidate.binding().owner();
      roles.bindings.put(word, candidate.binding());
      Result result = hanging.contains(owner) ? Result.HANG : Attempt.ofTest(behaves);
      if (result == Result.RETURNED) {
        return;
      }
      if (result == Result.HANG) {
        hanging.add(owner);
      }
    }
    roles.bindings.remove(word);
  }

  /** Gives a role that is still free to the first candidate that is named for it, and has none. */
  private void bindByName(String word, List<Candidate> found) {
    List<String> busy = roles.bindings.values().stream().map(Roles.Binding::shown).toList();
    found.stream().filter(each -> each.isNamed() && !busy.contains(each.binding().shown()))
        .findFirst().ifPresent(candidate -> roles.bindings.putIfAbsent(word, candidate.binding()));
  }

  /** Says whether a program prints these values. */
  private boolean prints(String program, String out) throws ReflectiveOperationException {
    if (program.isEmpty()) {
      return false;
    }
    State state = probe.start(roles.build(program));
    state.run();
    return String.join(" ", probe.outOf(state)).equals(out);
  }

  /** Says whether an operator gives what it should on operands that tell it from every other. */
  private boolean computes(Operator operator) throws ReflectiveOperationException {
    boolean isLogic = operator.family().equals("logic");
    for (int left : List.of(3, 4, 14)) {
      String operands = isLogic ? "bool-value " + (left > 3) + " constant bool-value " + (left > 4)
          : "int-value " + left + " constant int-value 4";
      String program = "print " + operator.word() + " constant " + operands;
      if (!prints(program, "" + result(operator.word(), left, 4))) {
        return false;
      }
    }
    return true;
  }

  /** What an operator gives for those operands. */
  private static Object result(String word, int left, int right) {
    return switch (word) {
      case "add" -> left + right;
      case "subtract" -> left - right;
      case "multiply" -> left * right;
      case "divide" -> left / right;
      case "less" -> left < right;
      case "less-or-equal" -> left <= right;
      case "equal" -> left == right;
      case "unequal" -> left != right;
      case "greater", "and" -> left > right;
      default -> left >= right;
    };
  }

  /** Notes why a role has no binding, if some class or file might have been meant for it. */
  private void noteIfItSeemsThere(String word) throws IllegalAccessException {
    if (roles.bindings.containsKey(word)) {
      return;
    }
    String family = vocabulary.operators.stream().filter(each -> each.word().equals(word))
        .map(Operator::family).findFirst().orElse(word);
    Role role = vocabulary.role(family).orElseThrow();
    for (String name : project.leftOut) {
      if (role.isNamed(name)) {
        roles.unusable.put(word, name + ".java does not compile");
      }
    }
    for (Class<?> each : project.kindsOf(project.typeFor(role.makes()))) {
      if (role.isNamed(each.getSimpleName())) {
        boolean takesNothing = Stream.of(each.getDeclaredConstructors())
            .allMatch(constructor -> constructor.getParameterCount() == 0);
        roles.unusable.put(word, takesNothing && !role.takes().isEmpty()
            ? Snippet.nameOf(each) + " has no constructor that takes its parts"
            : "we found no way to use " + Snippet.nameOf(each) + " as `" + word + "`");
      }
    }
    for (Candidate candidate : candidates.forRole(role)) {
      Class<?> owner = candidate.binding().owner();
      if (roles.bindings.values().stream().noneMatch(binding -> binding.owner() == owner)) {
        roles.unusable.putIfAbsent(word, "we cannot tell what " + Snippet.nameOf(owner) + " does");
      }
    }
  }
}
