package driver;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;

/** One file of the project, in memory. No change to it moves a line. */
final class Source extends SimpleJavaFileObject {
  private static final Pattern IMPORT =
      Pattern.compile("\\bimport\\s+(?:static\\s+)?[\\w.]+\\.(\\w+|\\*)\\s*;");
  private static final Pattern WINDOW_OR_TEST =
      Pattern.compile("extends\\s+Application\\b|@FXML|\\borg\\.junit\\.");
  private static final Pattern WINDOW_PARTS =
      Pattern.compile("\\bjavafx\\.(scene|stage|fxml|application)\\b");

  private static final Pattern LIBRARY =
      Pattern.compile("\\b(javafx|lombok|org\\.(?!example|jetbrains)\\w+|com\\.google)\\.[\\w.*]+");

  /** Its path in the project. */
  final String path;
  /** The last thing that it imported in vain from a library outside the JDK; or null. */
  String missingLibrary;

  private final String original;
  private String text;

  private Source(String path, String text) {
    super(URI.create("source:/" + URLEncoder.encode(nameIn(path), StandardCharsets.UTF_8)),
        Kind.SOURCE);
    this.path = path;
    this.original = text;
    this.text = text
        .replaceAll("(java\\.lang\\.)?\\bSystem\\.exit\\(", "simplsupplied.Stubs.exit(")
        .replaceAll("(java\\.lang\\.)?\\bThread\\.sleep\\(", "simplsupplied.Stubs.sleep(");
  }

  /** Reads the copies that the grader has made: each is named for its line of `paths.txt`. */
  static List<Source> readAll() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (String path : Files.readAllLines(Path.of("..", "paths.txt"))) {
      sources.add(new Source(path, Files.readString(Path.of("..", sources.size() + ".txt"))));
    }
    return sources;
  }

  /** The last part of a path. */
  private static String nameIn(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The same without its extension, which is the name of the file's class. */
  static String classIn(String path) {
    return nameIn(path).replaceFirst("\\.\\w+$", "");
  }

  @Override
  public String getCharContent(boolean ignoreErrors) {
    return text;
  }

  /** Lets a class lie in a file of another name, as `Print` does in `print.java` on Windows. */
  @Override
  public boolean isNameCompatible(String name, Kind kind) {
    return !name.endsWith("-info");
  }

  /** Says whether it is surely no part of the interpreter. */
  boolean isWindowOrTest() {
    return WINDOW_OR_TEST.matcher(original).find();
  }

  /** Says whether it shows something with JavaFX, so that it need not compile. */
  boolean usesWindows() {
    return WINDOW_PARTS.matcher(original).find();
  }

  /** Says whether it declares a class. */
  boolean declares(Class<?> type) {
    String name = Pattern.quote(type.getSimpleName());
    return Pattern.compile("\\b(class|record)\\s+" + name + "\\b").matcher(text).find();
  }

  /** The line with this number, as the student wrote it. */
  String line(long number) {
    return original.lines().skip(Math.max(0, number - 1)).findFirst().orElse("").strip();
  }

  /** The import in which an offset lies, as the student wrote it; null if there is none. */
  String importAt(long offset) {
    Matcher found = IMPORT.matcher(text);
    while (found.find()) {
      if (found.start() <= offset && offset < found.end()) {
        return found.group();
      }
    }
    return null;
  }

  /** Takes out an import, and its uses as an annotation such as `@NotNull`. */
  void dropImport(String written) {
    String name = written.substring(written.lastIndexOf('.') + 1).replaceAll("[\\s;]", "");
    Matcher library = LIBRARY.matcher(written);
    if (library.find()) {
      missingLibrary = library.group();
    }
    text = text.replace(written, written.replaceAll("[^\n]", ""));
    text = text.replaceAll("@" + Pattern.quote(name) + "\\b(\\([^()\n]*\\))?", "");
  }
}
