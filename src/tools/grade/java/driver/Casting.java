package driver;

import driver.Attempt.Ending;
import driver.Candidates.Candidate;
import driver.Vocabulary.Operator;
import driver.Vocabulary.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Gives out the roles. Each candidate is tried on a tiny program, those with the right name first.
 * If none behaves, the name decides: a faulty class must not escape its rules.
 */
final class Casting {
  private static final String PRINT_1 = " print constant int-value 1";
  private static final String PRINT_7 = " print constant int-value 7";
  private static final String FALSE = " constant bool-value false";
  private static final String FILE = " constant string-value " + Surroundings.AUDITION_FILE;
  private static final String OPENED = "compound open-file" + FILE + " ";
  private static final String READS_7 =
      "compound declare int v compound read-file" + FILE + " v print variable v";
  private static final String WITH_A_CELL =
      "compound declare ref int p compound new p constant int-value 5";

  /** A path from the root, one with backslashes, or a resource. */
  private static final String ELSEWHERE = "\"([A-Za-z]:)?/\\w+/|\\\\\\\\|getResource";

  /** A role, a program that uses only it and the roles before it, and what that prints. */
  private record Audition(String word, String program, String out) {}

  /** A role with no program is told only by its name, and `variable` by its signature. */
  private static final List<Audition> AUDITIONS = List.of(
      new Audition("bool-value", "print" + FALSE, "false"),
      new Audition("string-value", "print constant string-value seven", "seven"),
      new Audition("compound", "compound" + PRINT_1 + PRINT_7, "1 7"),
      new Audition("variable", PRINT_7, "7"),
      new Audition("int", "", ""),
      new Audition("bool", "", ""),
      new Audition("string", "", ""),
      new Audition("declare", "compound declare int v print variable v", "0"),
      new Audition("assign",
          "compound declare int v compound assign v constant int-value 7 print variable v", "7"),
      new Audition("if", "if" + FALSE + PRINT_1 + PRINT_7, "7"),
      new Audition("nop", "compound nop" + PRINT_7, "7"),
      new Audition("open-file", "", ""),
      new Audition("read-file", OPENED + READS_7, "7"),
      new Audition("close-file", OPENED + "compound close-file" + FILE + " " + OPENED + READS_7,
          "7"),
      new Audition("ref", "compound declare ref int p" + PRINT_7, "7"),
      new Audition("new", WITH_A_CELL + PRINT_7, "7"),
      new Audition("read-heap", WITH_A_CELL + " print read-heap variable p", "5"),
      new Audition("write-heap",
          WITH_A_CELL + " compound write-heap p constant int-value 7 print read-heap variable p",
          "7"),
      new Audition("while", "compound while" + FALSE + PRINT_1 + PRINT_7, "7"),
      new Audition("fork", "fork" + PRINT_7, "7"));

  private final Project project;
  private final Vocabulary vocabulary;
  private final Cast cast;
  private final Bench bench;
  private final Candidates candidates;
  /** The classes that have hung once, and are not waited for again with each code. */
  private final List<Class<?>> hanging = new ArrayList<>();

  /** The words of all roles that were to be given out. */
  final List<String> words = new ArrayList<>();

  /** Starts on a project. */
  Casting(Project project, Vocabulary vocabulary, Cast cast, Bench bench) {
    this.project = project;
    this.vocabulary = vocabulary;
    this.cast = cast;
    this.bench = bench;
    candidates = new Candidates(project, vocabulary, cast);
  }

  /** Gives out every role. Without a `print` that works, nothing can be tried. */
  void castAll() throws ReflectiveOperationException {
    castRole("int-value", () -> true);
    castRole("constant", () -> true);
    castRole("print", bench::findOut);
    noteIfItSeemsThere("print");
    if (!bench.findOut()) {
      throw new Unreached("we found no Out to which " + cast.player("print").shown() + " adds");
    }
    for (Audition audition : AUDITIONS) {
      castRole(audition.word(), () -> prints(audition.program(), audition.out()));
    }
    for (Operator operator : vocabulary.operators) {
      castByBehaviour(operator.word(), candidates.forOperator(operator), () -> computes(operator));
    }
    // Only now is it known which codes are left for the operators that do not behave.
    for (Operator operator : vocabulary.operators) {
      castByName(operator.word(), candidates.forOperator(operator));
    }
    for (String word : words) {
      noteIfItSeemsThere(word);
    }
    noteIfFilesAreElsewhere();
  }

  /** Notes that files cannot be tried if none opens, and the source has a folder of its own. */
  private void noteIfFilesAreElsewhere() {
    Cast.Player opener = cast.players.get("open-file");
    if (opener != null && project.mentions(opener.owner(), ELSEWHERE)
        && Attempt.ofTest(() -> prints(OPENED + PRINT_7, "7")) != Ending.ENDED) {
      cast.unreached.put("open-file", opener.shown() + " looks for files where we cannot put any");
    }
  }

  /** Gives out a role that is no operator. A class that is named for it has no other rivals. */
  private void castRole(String word, Callable<Boolean> behaves) throws IllegalAccessException {
    List<Candidate> found = candidates.forRole(vocabulary.role(word).orElseThrow());
    if (found.stream().anyMatch(Candidate::isNamed)) {
      found.removeIf(candidate -> !candidate.isNamed());
    }
    castByBehaviour(word, found, behaves);
    castByName(word, found);
  }

  /** Gives a role to the first candidate that behaves. */
  private void castByBehaviour(String word, List<Candidate> found, Callable<Boolean> behaves) {
    words.add(word);
    found.sort(Comparator.comparing(candidate -> !candidate.isNamed()));
    for (Candidate candidate : found) {
      Class<?> owner = candidate.player().owner();
      cast.players.put(word, candidate.player());
      Ending ending = hanging.contains(owner) ? Ending.HANG : Attempt.ofTest(behaves);
      if (ending == Ending.ENDED) {
        return;
      }
      if (ending == Ending.HANG) {
        hanging.add(owner);
      }
    }
    cast.players.remove(word);
  }

  /** Gives a role that is still free to the first candidate that is named for it, and has none. */
  private void castByName(String word, List<Candidate> found) {
    List<String> busy = cast.players.values().stream().map(Cast.Player::shown).toList();
    found.stream().filter(each -> each.isNamed() && !busy.contains(each.player().shown()))
        .findFirst().ifPresent(candidate -> cast.players.putIfAbsent(word, candidate.player()));
  }

  /** Says whether a program prints these values. */
  private boolean prints(String program, String out) throws ReflectiveOperationException {
    if (program.isEmpty()) {
      return false;
    }
    State state = bench.start(cast.build(program));
    state.run();
    return String.join(" ", bench.outOf(state)).equals(out);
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

  /** Notes why a role has no player, if some class or file might have been meant for it. */
  private void noteIfItSeemsThere(String word) throws IllegalAccessException {
    if (cast.players.containsKey(word)) {
      return;
    }
    String family = vocabulary.operators.stream().filter(each -> each.word().equals(word))
        .map(Operator::family).findFirst().orElse(word);
    Role role = vocabulary.role(family).orElseThrow();
    for (String name : project.leftOut) {
      if (role.isNamed(name)) {
        cast.unreached.put(word, name + ".java does not compile");
      }
    }
    for (Class<?> each : project.kindsOf(project.typeFor(role.makes()))) {
      if (role.isNamed(each.getSimpleName())) {
        boolean takesNothing = Stream.of(each.getDeclaredConstructors())
            .allMatch(constructor -> constructor.getParameterCount() == 0);
        cast.unreached.put(word, takesNothing && !role.takes().isEmpty()
            ? Phrase.nameOf(each) + " has no constructor that takes its parts"
            : "we found no way to use " + Phrase.nameOf(each) + " as `" + word + "`");
      }
    }
    for (Candidate candidate : candidates.forRole(role)) {
      Class<?> owner = candidate.player().owner();
      if (cast.players.values().stream().noneMatch(player -> player.owner() == owner)) {
        cast.unreached.putIfAbsent(word, "we cannot tell what " + Phrase.nameOf(owner) + " does");
      }
    }
  }
}
