package toy;

import java.io.FileWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;

/** The threads, and their log, whose name it asks for. */
final class Repository {
  final List<ProgramState> threads = new ArrayList<>();
  private final String log = "logs/" + new Scanner(System.in).nextLine();

  Repository(ProgramState first) {
    threads.add(first);
  }

  void logThreads() throws IOException {
    System.out.println("done");
    try (Writer file = new FileWriter(log, true)) {
      file.write(threads + "\n");
    }
  }
}
