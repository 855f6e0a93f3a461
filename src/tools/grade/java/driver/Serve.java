package driver;

import driver.Attempt.Ending;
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
 * with a `role` for each role, and a `doubt`. Later ones have `java`, `out` and `cells`. Each ends
 * with the `ending`, `detail` and `place` of an `Attempt`.
 */
public final class Serve {
  /** The most values of Out and the most characters of a line that are passed on. */
  private static final int MOST = 100_000;
  /** The time to give out all the roles, in milliseconds. */
  private static final long CASTING_TIME = 15_000;

  private final Iterator<String> requests =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines().iterator();
  private final PrintStream answers =
      new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
  private final Vocabulary vocabulary = new Vocabulary();
  private final List<Source> sources = Source.readAll();
  private final Surroundings surroundings = new Surroundings(sources);
  private final Cast cast = new Cast(vocabulary);

  private Project project;
  private Bench bench;
  private Checker checker;
  private Controller controller;
  /** The state of the program that is being run, once there is one. */
  private volatile State state;

  private Serve() throws IOException {}

  /** Answers until its input ends or a program hangs. Its argument is a program's milliseconds. */
  public static void main(String[] arguments) throws IOException {
    Serve serve = new Serve();
    Attempt last = serve.conclude(Attempt.of(serve::castRoles, CASTING_TIME));
    while (last.ending() != Ending.HANG && serve.requests.hasNext()) {
      last = serve.answer(Long.parseLong(arguments[0]));
    }
    // The project may have left threads running.
    Runtime.getRuntime().halt(0);
  }

  /** Gives out the roles, and tells of each. */
  private Object castRoles() throws IOException, ReflectiveOperationException {
    project = new Project(sources);
    bench = new Bench(project, cast);
    checker = new Checker(project);
    controller = new Controller(project);
    Casting casting = new Casting(project, vocabulary, cast, bench);
    casting.castAll();
    for (String word : casting.words) {
      tellRole(word, () -> cast.player(word).shown());
    }
    tellRole("controller", controller::shown);
    tellRole("checker", checker::shown);
    return say("doubt", bench.doubt());
  }

  /** Tells of a role: its word, `ENDED` and its player, or else how and why it has none. */
  private void tellRole(String word, Callable<String> player) {
    Attempt attempt = Attempt.of(() -> say("role", word + " ENDED " + player.call()), CASTING_TIME);
    if (attempt.ending() != Ending.ENDED) {
      say("role", word + " " + attempt.ending() + " " + attempt.detail());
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
    surroundings.resetKeyboard();
    Attempt attempt = Attempt.of(() -> run(way, program), time);
    if (state != null && attempt.ending() != Ending.HANG) {
      Attempt looking = Attempt.of(() -> tellState(way), time);
      attempt = looking.ending() == Ending.ENDED ? attempt : looking;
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
    surroundings.writeFile(name, text.toString());
  }

  /** Builds a program, and checks it or runs it. */
  private Object run(String way, Term term) throws ReflectiveOperationException {
    Phrase phrase = cast.phrase(term);
    say("java", Phrase.nameOf(project.statement) + " program =");
    ("    " + phrase.lines("    ", project.statement) + ";").lines()
        .forEach(line -> say("java", line));
    Object program = phrase.evaluate();
    if (way.equals("types")) {
      checker.check(program);
    } else if (way.equals("steps")) {
      state = bench.start(program);
      state.run();
    } else {
      controller.prove(bench, cast);
      state = bench.start(program);
      controller.run(state);
    }
    return null;
  }

  /** Tells what is in Out, and how many cells are in the Heap if that was asked. */
  private Object tellState(String way) throws ReflectiveOperationException {
    bench.outOf(state).stream().limit(MOST).forEach(value -> say("out", value));
    if (way.equals("heap")) {
      if (Attempt.ofTest(bench::findHeap) != Ending.ENDED) {
        throw new Unreached("we found no Heap to which " + cast.player("new").shown() + " adds");
      }
      say("cells", "" + bench.cellsOf(state));
    }
    return null;
  }

  /** Ends an answer. */
  private Attempt conclude(Attempt attempt) {
    say("ending", attempt.ending().name());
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
