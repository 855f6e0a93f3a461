package driver;

import driver.Attempt.Result;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Runs programs in a compiled project, and says what they did. It judges nothing.
 *
 * <p>A request has a word on each line: any number of `file`, a name, a count and so many lines;
 * then `steps`, `controller`, `heap` or `types`; then the program, as `Term` reads it.
 *
 * <p>An answer is lines of a key, a space and a value, and then `done`. The first comes unasked,
 * with a `role` for each role, and a `caveat`. Later ones have `java`, `out` and `cells`. Each ends
 * with the `result`, `detail` and `place` of an `Attempt`.
 */
public final class Server {
  /** The most values of Out and the most characters of a line that are passed on. */
  private static final int MOST = 100_000;

  private final Iterator<String> requests =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines().iterator();
  private final PrintStream answers =
      new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
  private final Vocabulary vocabulary = new Vocabulary();
  private final List<Source> sources = Source.readAll();
  private final Workspace workspace = new Workspace(sources);
  private final Roles roles = new Roles(vocabulary);

  private Project project;
  private StateProbe probe;
  private Checker checker;
  private Controller controller;
  /** The state of the program that is being run, once there is one. */
  private volatile State state;

  private Server() throws IOException {}

  /**
   * Answers until its input ends or a program hangs. Its arguments are the milliseconds allowed for
   * one program, and for finding the roles.
   */
  public static void main(String[] arguments) throws IOException {
    Server server = new Server();
    long rolesTime = Long.parseLong(arguments[1]);
    Attempt last = server.conclude(Attempt.of(() -> server.findRoles(rolesTime), rolesTime));
    while (last.result() != Result.HANG && server.requests.hasNext()) {
      last = server.answer(Long.parseLong(arguments[0]));
    }
    // The project may have left threads running.
    Runtime.getRuntime().halt(0);
  }

  /** Finds the class for each role, and tells of each. */
  private Object findRoles(long time) throws IOException, ReflectiveOperationException {
    project = new Project(sources);
    probe = new StateProbe(project, roles);
    checker = new Checker(project);
    controller = new Controller(project);
    RoleFinder finder = new RoleFinder(project, vocabulary, roles, probe);
    finder.findAll();
    for (String word : finder.words) {
      tellRole(word, () -> roles.binding(word).shown(), time);
    }
    tellRole("controller", controller::shown, time);
    tellRole("checker", checker::shown, time);
    return say("caveat", probe.caveat());
  }

  /** Tells of a role: its word, `RETURNED` and its binding, or else how and why it has none. */
  private void tellRole(String word, Callable<String> binding, long time) {
    Attempt attempt = Attempt.of(() -> say("role", word + " RETURNED " + binding.call()), time);
    if (attempt.result() != Result.RETURNED) {
      say("role", word + " " + attempt.result() + " " + attempt.detail());
    }
  }

  /** Reads one request, and answers it. */
  private Attempt answer(long time) throws IOException {
    String word = requests.next();
    for (; word.equals("file"); word = requests.next()) {
      readFile();
    }
    String way = word;
    Term program = Term.read(requests, vocabulary);
    state = null;
    workspace.resetKeyboard();
    Attempt attempt = Attempt.of(() -> run(way, program), time);
    if (state != null && attempt.result() != Result.HANG) {
      Attempt looking = Attempt.of(() -> tellState(way), time);
      attempt = looking.result() == Result.RETURNED ? attempt : looking;
    }
    return conclude(attempt);
  }

  /** Reads a file's name and lines, and writes it. */
  private void readFile() throws IOException {
    String name = requests.next();
    StringBuilder text = new StringBuilder();
    for (int left = Integer.parseInt(requests.next()); left > 0; left--) {
      text.append(requests.next()).append('\n');
    }
    workspace.writeFile(name, text.toString());
  }

  /** Builds a program, and checks it or runs it. */
  private Object run(String way, Term term) throws ReflectiveOperationException {
    Snippet snippet = roles.snippet(term);
    say("java", Snippet.nameOf(project.statement) + " program =");
    ("    " + snippet.lines("    ", project.statement) + ";").lines()
        .forEach(line -> say("java", line));
    Object program = snippet.evaluate();
    if (way.equals("types")) {
      checker.check(program);
    } else if (way.equals("steps")) {
      state = probe.start(program);
      state.run();
    } else {
      controller.prove(probe, roles);
      state = probe.start(program);
      controller.run(state);
    }
    return null;
  }

  /** Tells what is in Out, and how many cells are in the Heap if that was asked. */
  private Object tellState(String way) throws ReflectiveOperationException {
    probe.outOf(state).stream().limit(MOST).forEach(value -> say("out", value));
    if (way.equals("heap")) {
      if (Attempt.ofTest(probe::findHeap) != Result.RETURNED) {
        String allocator = roles.binding("new").shown();
        throw new CannotCheck("we found no Heap to which " + allocator + " adds");
      }
      say("cells", "" + probe.cellsOf(state));
    }
    return null;
  }

  /** Ends an answer. */
  private Attempt conclude(Attempt attempt) {
    say("result", attempt.result().name());
    say("detail", attempt.detail());
    say("place", attempt.place());
    answers.print("done\n");
    answers.flush();
    return attempt;
  }

  /** Writes one line of an answer. */
  private Object say(String key, String value) {
    String line = value.replaceAll("[\r\n]+", " ");
    answers.print(key + " " + line.substring(0, Math.min(line.length(), MOST)) + "\n");
    return null;
  }
}
