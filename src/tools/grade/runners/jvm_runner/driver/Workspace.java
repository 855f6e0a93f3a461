package driver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files, folders and streams that a project finds around it. */
final class Workspace {
  /** A file that holds a 7. */
  static final String ROLE_TEST_FILE = "role-test.in";
  /** A string that starts with folders, none of which leads out of the current one. */
  private static final Pattern FOLDERS = Pattern.compile("\"(?:\\./)?((?:\\w[\\w-]*/){1,8})");

  /** The current folder, and those in which the source expects its logs or its files. */
  private final Set<String> folders = new TreeSet<>(List.of("."));

  /** Silences the project, and makes the folders that it names. */
  Workspace(List<Source> sources) throws IOException {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    System.setOut(nowhere);
    System.setErr(nowhere);
    for (Source source : sources) {
      Matcher found = FOLDERS.matcher(source.getCharContent(true));
      while (found.find()) {
        folders.add(found.group(1));
      }
    }
    for (String folder : folders) {
      Files.createDirectories(Path.of(folder));
    }
    writeFile(ROLE_TEST_FILE, "7\n");
    resetKeyboard();
  }

  /** Writes a file that a program opens, wherever the project may look for it. */
  void writeFile(String name, String text) throws IOException {
    for (String folder : folders) {
      Files.writeString(Path.of(folder, name), text);
    }
  }

  /** Gives the next program a keyboard of its own. */
  void resetKeyboard() {
    System.setIn(new Keyboard());
  }

  /** Answers each question with a log's name, until it is clear that something else is wanted. */
  private static final class Keyboard extends InputStream {
    private static final byte[] ANSWER =
        (ObjectFactory.LOG + "\n").getBytes(StandardCharsets.UTF_8);
    private static final int ANSWERS = 1_000;

    private int typed;

    @Override
    public int read() {
      return typed < ANSWERS * ANSWER.length ? ANSWER[typed++ % ANSWER.length] : -1;
    }

    /** Types a byte at a time, so that one reader does not take the answers of the next. */
    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return super.read(buffer, offset, Math.min(length, 1));
    }
  }
}
