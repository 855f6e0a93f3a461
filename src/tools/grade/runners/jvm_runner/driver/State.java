package driver;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One of the project's program states, which is one thread, and how to step it. */
final class State {
  /** More rounds than any rule's program takes. */
  private static final int ROUNDS = 100_000;
  /** More threads than it starts. */
  private static final int THREADS = 1_000;

  /** The program ran on, though each of its steps came back. */
  static final class Endless extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  final Object object;
  private final Project project;
  private final Object stack;
  private final Class<?> stackType;

  /** Wraps a state, and finds its ExeStack. */
  private State(Project project, Object object) throws IllegalAccessException {
    this.project = project;
    this.object = object;
    Field field = Reflection.fields(object).stream()
        .filter(each -> Reflection.method(each.getType(), "pop\\w*", 0).isPresent())
        .min(Comparator.comparing(each -> !holdsStatements(each)))
        .orElseThrow(() ->
            new CannotCheck(Snippet.nameOf(project.state) + " has no stack to pop"));
    stack = field.get(object);
    stackType = field.getType();
  }

  /** Says whether a field looks like the ExeStack, and not like a stack of SymTables. */
  private boolean holdsStatements(Field field) {
    return field.getGenericType().getTypeName().contains(project.statement.getName())
        || field.getName().matches("(?i).*exe.*");
  }

  /** The constructor of states that leaves least unset, and at best takes the program. */
  static Constructor<?> bestConstructor(Project project, Object program) {
    return project.constructorsOf(project.state).stream()
        .min(Comparator.comparing((Constructor<?> each) -> unsetFields(project, each, program))
            .thenComparing(each -> !List.of(each.getParameterTypes()).contains(project.statement))
            .thenComparing(each -> -each.getParameterCount()))
        .orElseThrow(() ->
            new CannotCheck("no class implements " + Snippet.nameOf(project.state)));
  }

  /** How many tables are null in the state that a constructor makes. */
  private static int unsetFields(Project project, Constructor<?> constructor, Object program) {
    try {
      Object made = new ObjectFactory(project, program).construct(constructor);
      int count = 0;
      for (Field field : Reflection.fields(made)) {
        count += field.get(made) == null && field.getType() != project.statement ? 1 : 0;
      }
      return count;
    } catch (ReflectiveOperationException | IllegalArgumentException failed) {
      return Integer.MAX_VALUE;
    }
  }

  /** Makes a state that is about to run a program. */
  static State of(Project project, Constructor<?> constructor, Object program)
      throws ReflectiveOperationException {
    State state = new State(project, new ObjectFactory(project, program).construct(constructor));
    if (state.hasEnded()) {
      state.stackMethod("push\\w*", 1).invoke(state.stack, program);
    }
    return state;
  }

  /** Says whether the ExeStack is empty. */
  boolean hasEnded() throws ReflectiveOperationException {
    Optional<Method> isEmpty = Reflection.method(stackType, "(is)?(stack)?empty\\w*", 0);
    if (isEmpty.isPresent()) {
      return Boolean.TRUE.equals(isEmpty.get().invoke(stack));
    }
    List<Field> path = Reflection.search(stack, Collection.class::isInstance);
    if (path == null) {
      throw new CannotCheck(Snippet.nameOf(stackType) + " has no `isEmpty`");
    }
    return Reflection.contents(Reflection.follow(stack, path)).isEmpty();
  }

  /** Runs this thread and those that it starts to their ends, a statement of each in a round. */
  void run() throws ReflectiveOperationException {
    List<State> threads = new ArrayList<>(List.of(this));
    for (int round = 0; !threads.isEmpty(); round++) {
      if (round == ROUNDS || threads.size() > THREADS) {
        throw new Endless();
      }
      for (State thread : List.copyOf(threads)) {
        if (thread.hasEnded()) {
          threads.remove(thread);
        } else {
          thread.step().ifPresent(threads::add);
        }
      }
    }
  }

  /** Pops a statement and executes it. It gives the new thread, if that was a `fork`. */
  private Optional<State> step() throws ReflectiveOperationException {
    Object popped = unwrapped(stackMethod("pop\\w*", 0).invoke(stack));
    if (popped == null) {
      throw new InvocationTargetException(new NullPointerException("the ExeStack holds a null"));
    }
    Object result = unwrapped(project.execute.invoke(popped, object));
    if (result == null || result == object) {
      return Optional.empty();
    }
    // Before threads, `execute` may give back a copy that goes on with the same stack.
    return Optional.of(new State(project, result)).filter(other -> other.stack != stack);
  }

  /** What an `Optional` holds, or else the thing itself. */
  private static Object unwrapped(Object result) {
    return result instanceof Optional<?> optional ? optional.orElse(null) : result;
  }

  /** A method that the ExeStack must have. */
  private Method stackMethod(String names, int parameters) {
    return Reflection.method(stackType, names, parameters)
        .orElseThrow(() ->
            new CannotCheck(Snippet.nameOf(stackType) + " lacks `push` or `pop`"));
  }
}
