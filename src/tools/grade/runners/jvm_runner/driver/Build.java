package driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles as much of a project as will compile. Each file that it leaves out gets a line in
 * `left-out.txt`: its path, its first error's line, the cause, and the error, with tabs between.
 * The cause is `window`, `library`, `old-jdk`, or else `error`.
 */
public final class Build {
  private static final int VERSION = Runtime.version().feature();
  /** The first JDK that knows all of NEWER_JAVA. */
  private static final int KNOWS_ALL = 25;
  /** What a line or its error holds if it is right, but only for a newer JDK. */
  private static final Pattern NEWER_JAVA = Pattern.compile(
      "method ((get|add|remove)(First|Last)|reversed)\\(|\\b_\\b|\\bcase .* when "
      + "|\\bIO\\.|(case|instanceof) [\\w.]+\\(|\\bvoid main\\(\\)|not supported in -source");

  private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
  private final List<Source> sources;
  private final List<String> leftOut = new ArrayList<>();
  /** The classes that were left out as windows, or for using one. */
  private final List<String> windows = new ArrayList<>();

  private Build(List<Source> sources) {
    this.sources = sources;
  }

  /** Tries again and again, with less each time. */
  public static void main(String[] arguments) throws IOException {
    List<Source> sources = Source.readAll();
    Build build = new Build(sources);
    sources.stream().filter(Source::isWindowOrTest)
        .forEach(source -> build.windows.add(Source.classIn(source.path)));
    sources.removeIf(Source::isWindowOrTest);
    Files.createDirectories(Path.of("..", "classes"));
    boolean isDone = false;
    while (!isDone && !sources.isEmpty()) {
      isDone = build.attempt();
    }
    Files.write(Path.of("..", "left-out.txt"), build.leftOut);
  }

  /** Compiles once, and says whether that worked. If not, it takes away what failed. */
  private boolean attempt() {
    DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
    List<String> options = List.of("-d", "../classes", "-cp", "../classes", "-g", "-parameters",
        "-proc:none", "-nowarn", "-Xmaxerrs", "10000", "--enable-preview", "-source", "" + VERSION);
    if (compiler.getTask(null, files, collector, options, null, sources).call()) {
      return true;
    }
    Map<Source, List<Diagnostic<?>>> errors = new LinkedHashMap<>();
    for (Diagnostic<? extends JavaFileObject> each : collector.getDiagnostics()) {
      if (each.getKind() == Diagnostic.Kind.ERROR && each.getSource() instanceof Source source) {
        errors.computeIfAbsent(source, key -> new ArrayList<>()).add(each);
      }
    }
    if (errors.isEmpty()) {
      throw new IllegalStateException("the compiler failed: " + collector.getDiagnostics());
    }
    errors.forEach(this::fixOrLeaveOut);
    return false;
  }

  /** Drops a file's imports that do not resolve or, if it has none such, the file itself. */
  private void fixOrLeaveOut(Source source, List<Diagnostic<?>> errors) {
    List<String> imports = errors.stream()
        .map(error -> source.importAt(error.getPosition()))
        .filter(Objects::nonNull)
        .toList();
    imports.forEach(source::dropImport);
    if (!imports.isEmpty()) {
      return;
    }
    sources.remove(source);
    Diagnostic<?> first = errors.get(0);
    String message = first.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
    String cause = cause(source, message + " " + source.line(first.getLineNumber()));
    if (cause.equals("window")) {
      windows.add(Source.classIn(source.path));
    } else if (cause.equals("library")) {
      message = "it uses " + source.missingLibrary;
    }
    leftOut.add(String.join("\t", source.path, "" + first.getLineNumber(), cause, message));
  }

  /** What is to blame for an error, which is given with its line. */
  private String cause(Source source, String error) {
    if (source.usesWindows() || Stream.of(error.split("\\W+")).anyMatch(windows::contains)) {
      return "window";
    }
    if (source.missingLibrary != null) {
      return "library";
    }
    return VERSION < KNOWS_ALL && NEWER_JAVA.matcher(error).find() ? "old-jdk" : "error";
  }
}
