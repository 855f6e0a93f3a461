package driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The tables `roles.txt` and `operators.txt`, each of which explains itself. */
final class Vocabulary {
  /** A part that a class can play. Its names are a regular expression. */
  record Role(String word, char makes, String takes, String names) {
    /** Says whether a class or a constant with this name is named for the role. */
    boolean isNamed(String name) {
      return plain(name).replaceFirst("(stmt|stm|statement|exp|expr|expression|function)$", "")
          .matches(names);
    }
  }

  /** An operator, the role of its class, and the ways to write it. */
  record Operator(String word, String family, List<String> codes) {}

  final List<Role> roles = new ArrayList<>();
  final List<Operator> operators = new ArrayList<>();

  /** Reads both tables. */
  Vocabulary() throws IOException {
    for (String row : rowsOf("roles.txt")) {
      String[] cells = row.split(" *\\| *");
      String names = cells[4].replace(" ", "|").replace("*", ".*");
      roles.add(new Role(cells[0], cells[1].charAt(0), cells[2], names));
    }
    for (String row : rowsOf("operators.txt")) {
      List<String> cells = List.of(row.split(" +"));
      operators.add(new Operator(cells.get(0), cells.get(1), cells.subList(2, cells.size())));
    }
  }

  /** A table's lines, without its comments. */
  private static List<String> rowsOf(String name) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("..", name));
    return lines.stream().filter(line -> !line.isEmpty() && !line.startsWith("#")).toList();
  }

  /** A name in lower case, without `_`. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "");
  }

  /** The role with this word, unless it is an operator's. */
  Optional<Role> role(String word) {
    return roles.stream().filter(role -> role.word().equals(word)).findFirst();
  }

  /** The kinds of argument that a role or an operator takes. */
  String takes(String word) {
    return role(word).map(Role::takes).orElse("EE");
  }

  /** Says whether a class is named for any role at all. */
  boolean knows(String name) {
    return roles.stream().anyMatch(role -> role.isNamed(name));
  }
}
