package toy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs each round on an executor, which it leaves running, and swallows the errors. */
record Controller(Repository repository) {
  void runToCompletion() throws IOException, InterruptedException {
    ExecutorService executor = Executors.newFixedThreadPool(2);
    List<ProgramState> threads = repository.threads;
    while (!threads.isEmpty()) {
      collectGarbage(threads, threads.get(0).heap());
      List<Callable<ProgramState>> steps = new ArrayList<>();
      threads.forEach(thread -> steps.add(() -> thread.stack().pop().execute(thread)));
      for (Future<ProgramState> step : executor.invokeAll(steps)) {
        try {
          threads.add(step.get());
        } catch (ExecutionException failed) {
          System.err.println(failed.getMessage());
        }
      }
      threads.removeIf(thread -> thread == null || thread.stack().isEmpty());
      repository.logThreads();
    }
    System.exit(0);
  }

  private static void collectGarbage(List<ProgramState> threads, Map<Integer, Value> heap) {
    Set<Integer> reached = new HashSet<>();
    for (ProgramState thread : threads) {
      for (Value value : thread.symbols().values()) {
        while (value instanceof Value.Reference reference) {
          reached.add(reference.address());
          value = heap.get(reference.address());
        }
      }
    }
    heap.keySet().retainAll(reached);
  }
}
