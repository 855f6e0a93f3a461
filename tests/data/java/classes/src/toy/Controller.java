package toy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Takes a step of each thread in turn, and collects the garbage. */
final class Controller {
  private final List<PrgState> threads = new ArrayList<>();

  void addProgram(PrgState state) {
    threads.add(state);
  }

  void allStep() throws Failure {
    while (!threads.isEmpty()) {
      for (PrgState thread : List.copyOf(threads)) {
        PrgState forked = thread.exeStack.pop().execute(thread);
        if (forked != null) {
          threads.add(forked);
        }
      }
      collect(threads.get(0).heap);
      threads.removeIf(thread -> thread.exeStack.isEmpty());
    }
  }

  private void collect(Table<Integer, Value> heap) throws Failure {
    Set<Integer> reached = new HashSet<>();
    for (PrgState thread : threads) {
      for (Value value : thread.symTable.content().values()) {
        while (value instanceof Value.RefValue && reached.add(value.address())) {
          value = heap.content().get(value.address());
        }
      }
    }
    heap.content().keySet().retainAll(reached);
  }
}
