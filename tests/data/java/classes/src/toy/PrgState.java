package toy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** One thread, and what it shares. */
final class PrgState {
  final Deque<Stmt> exeStack = new ArrayDeque<>();
  final Table<String, Value> symTable;
  final List<Value> out;
  final Table<Value, Deque<String>> fileTable;
  final Table<Integer, Value> heap;

  PrgState(Table<String, Value> symTable, List<Value> out, Table<Value, Deque<String>> fileTable,
      Table<Integer, Value> heap, Stmt program) {
    this.symTable = symTable;
    this.out = out;
    this.fileTable = fileTable;
    this.heap = heap;
    exeStack.push(program);
  }

  void open(Value name) throws Failure {
    name.type.mustBe(new Type.StringType());
    Failure.unless(!fileTable.content().containsKey(name), "the file is already open");
    try {
      List<String> lines = Files.readAllLines(Path.of((String) name.content));
      fileTable.content().put(name, new ArrayDeque<>(lines));
    } catch (IOException missing) {
      throw new Failure("the file cannot be opened");
    }
  }
}
