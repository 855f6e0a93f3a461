package driver;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;

/** The project's controller: a class with a repository, and a method that takes all the steps. */
final class Controller {
  private static final String CLASSES = "(?i).*(contr|ctrl|service).*";
  private static final String HANDOUTS_NAME = "(?i).*allsteps?";
  private static final String ALL_STEPS = ".*(all|complete|full|entire|whole).*|(run|execute).*";
  private static final String NOT_ALL_STEPS =
      "(?i)(get|set|is|remove|reset|clear|display|print|log).*|.*(one|single|next|type|garbage).*";

  /** A way to make one, and to have it run a program. */
  private record Way(Constructor<?> constructor, Method method) {}

  private final Project project;
  private final List<Way> ways = new ArrayList<>();
  /** The first of those that has run a program; null until one was needed. */
  private Way proven;

  /** Lists the ways, the likeliest first. */
  Controller(Project project) {
    this.project = project;
    for (Constructor<?> constructor : project.constructorsOf(Object.class)) {
      Class<?> owner = constructor.getDeclaringClass();
      if (!owner.getSimpleName().matches(CLASSES)) {
        continue;
      }
      for (Method method : Reflection.methods(owner, ALL_STEPS)) {
        if (!method.getName().matches(NOT_ALL_STEPS) && method.getDeclaringClass() != Object.class
            && method.getParameterCount() <= 1) {
          ways.add(new Way(constructor, method));
        }
      }
    }
    ways.sort(Comparator.comparing((Way way) -> !way.method.getName().matches(HANDOUTS_NAME))
        .thenComparing(way -> way.method.getParameterCount())
        .thenComparing(way -> way.method.getName().length())
        .thenComparing(way -> -way.constructor.getParameterCount()));
  }

  /** How a report names it. */
  String shown() {
    if (ways.isEmpty()) {
      boolean isLeftOut = project.leftOut.stream().anyMatch(name -> name.matches(CLASSES));
      throw new CannotCheck(isLeftOut ? "the controller was left out of the build"
          : "we found no controller, outside the windows, with a method like `allStep`");
    }
    Way way = proven == null ? ways.get(0) : proven;
    return Snippet.nameOf(way.constructor.getDeclaringClass()) + "." + way.method.getName();
  }

  /**
   * Finds a way that runs a program of several steps. Failing that, a method with the handout's
   * name need only take one: what else goes wrong with it is left to the rules.
   */
  void prove(StateProbe probe, Roles roles) throws ReflectiveOperationException {
    String severalSteps = "compound print constant int-value 1 " + StateProbe.PRINTS_MARKER;
    for (Way way : ways) {
      if (proven == null && printsMarker(way, probe, roles.build(severalSteps))) {
        proven = way;
      }
    }
    for (Way way : ways) {
      if (proven == null && way.method.getName().matches(HANDOUTS_NAME)
          && printsMarker(way, probe, roles.build(StateProbe.PRINTS_MARKER))) {
        proven = way;
      }
    }
    if (proven == null) {
      throw new CannotCheck("we found no way to make " + shown() + " run a program");
    }
  }

  /** Says whether a way gets as far as a program's marker, and meets no trouble of our making. */
  private boolean printsMarker(Way way, StateProbe probe, Object program)
      throws ReflectiveOperationException {
    State state = probe.start(program);
    try {
      run(way, state);
    } catch (InvocationTargetException failed) {
      if (isAboutTheLog(failed.getCause())) {
        return false;
      }
    } catch (ReflectiveOperationException | IllegalArgumentException unusable) {
      return false;
    }
    return probe.outOf(state).contains(StateProbe.MARKER);
  }

  /** Says whether an exception may only mean that a log's folder is not on this machine. */
  private static boolean isAboutTheLog(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      String method = Attempt.ownFrame(cause.getStackTrace())
          .map(StackTraceElement::getMethodName).orElse("");
      if (cause instanceof IOException || method.matches("(?i).*log.*")) {
        return true;
      }
    }
    return false;
  }

  /** Has a new controller run a state to its end. */
  void run(State state) throws ReflectiveOperationException {
    run(proven, state);
  }

  /** The same, in a given way. */
  private void run(Way way, State state) throws ReflectiveOperationException {
    ObjectFactory factory = new ObjectFactory(project, state.object);
    Object controller = factory.construct(way.constructor);
    List<Object> owners = new ArrayList<>();
    for (Field field : Reflection.fields(controller)) {
      Object held = field.get(controller);
      if (held != null && held != state.object && project.classes.contains(held.getClass())) {
        owners.add(held);
      }
    }
    owners.add(controller);
    for (Object owner : owners) {
      fillGaps(owner, factory);
      if (!holds(controller, state)) {
        hand(state, owner, factory);
      }
    }
    try {
      way.method.invoke(controller, factory.argumentsFor(way.method));
    } catch (InvocationTargetException failed) {
      if (!"`System.exit` with 0".equals(failed.getCause().getMessage())) {
        throw failed;
      }
    }
  }

  /** Sets a log's name and an executor, where `main` would have done that. */
  private static void fillGaps(Object owner, ObjectFactory factory)
      throws ReflectiveOperationException {
    for (Field field : Reflection.fields(owner)) {
      boolean isSetByMain = List.of(String.class, ExecutorService.class).contains(field.getType());
      if (isSetByMain && field.get(owner) == null) {
        field.set(owner, factory.make(field.getType(), field.getName()));
      }
    }
  }

  /** Says whether a controller or its repository has the state. */
  private static boolean holds(Object controller, State state) throws IllegalAccessException {
    return null != Reflection.search(controller, holder -> holder == state.object
        || Reflection.contents(holder).stream().anyMatch(item -> item == state.object));
  }

  /** Gives the state to a repository or a controller, if that has a method for it. */
  private void hand(State state, Object owner, ObjectFactory factory)
      throws ReflectiveOperationException {
    for (Method method : Reflection.methods(owner.getClass(), "(add|set|load|insert).*")) {
      if (method.getParameterCount() == 1
          && method.getGenericParameterTypes()[0].getTypeName().contains(project.state.getName())) {
        method.invoke(owner, factory.argumentsFor(method));
        return;
      }
    }
  }
}
