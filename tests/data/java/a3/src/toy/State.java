package toy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;

/** The state, with a stack of SymTables and an Out of texts. */
final class State {
  final Stack<Map<String, Value>> tables;
  final Stack<Statement> stack;
  final List<String> out = new ArrayList<>();
  final Map<String, Deque<String>> files = new HashMap<>();

  State(Stack<Map<String, Value>> tables, Stack<Statement> stack) {
    this.tables = tables;
    this.stack = stack;
  }

  Value lookup(String name) {
    return known(tables.peek().get(name));
  }

  void assign(String name, Value value) {
    value.of(lookup(name).type());
    tables.peek().put(name, value);
  }

  Deque<String> file(Expression name) {
    return known(files.get((String) name.evaluate(this).of(Type.STRING)));
  }

  void open(String name) {
    try {
      if (files.put(name, new ArrayDeque<>(Files.readAllLines(Path.of("data/" + name)))) != null) {
        throw new IllegalStateException("already open");
      }
    } catch (IOException missing) {
      throw new IllegalStateException(missing);
    }
  }

  private static <T> T known(T found) {
    if (found == null) {
      throw new IllegalStateException("not defined");
    }
    return found;
  }
}
