package toy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One thread, and what it shares. Whoever makes it pushes the program. */
record ProgramState(Deque<Statement> stack, Map<String, Value> symbols, List<Value> out,
    Map<Value, Deque<String>> files, Map<Integer, Value> heap) {
  private static final AtomicInteger ADDRESSES = new AtomicInteger();

  Value valueOf(String name) {
    return ToyException.known(symbols.get(name), name);
  }

  void assign(String name, Value value) {
    ToyException.expect(value.type(), valueOf(name).type());
    symbols.put(name, value);
  }

  boolean holds(Expression test) {
    return test.evaluate(this).as(Value.BooleanValue.class).truth();
  }

  Value cellAt(Value reference) {
    return ToyException.known(heap.get(reference.as(Value.Reference.class).address()), reference);
  }

  Value allocate(Value value) {
    int address = ADDRESSES.incrementAndGet();
    heap.put(address, value);
    return new Value.Reference(address, new Type.ReferenceType(value.type()));
  }

  void store(Value reference, Value value) {
    ToyException.expect(value.type(), cellAt(reference).type());
    heap.put(reference.as(Value.Reference.class).address(), value);
  }

  void open(Value.StringValue name) {
    ToyException.expect(files.containsKey(name), false);
    try {
      files.put(name, new ArrayDeque<>(Files.readAllLines(Path.of(name.text()))));
    } catch (IOException missing) {
      throw new ToyException("cannot open " + name);
    }
  }

  ProgramState fork(Statement thread) {
    Deque<Statement> own = new ArrayDeque<>(List.of(thread));
    return new ProgramState(own, new HashMap<>(symbols), out, files, heap);
  }
}
