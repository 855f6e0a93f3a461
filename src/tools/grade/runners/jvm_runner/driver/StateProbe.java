package driver;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts programs, and reads their Out and Heap. Each of those is found by planting a marker. */
final class StateProbe {
  /** A value that no state holds unless we put it there. */
  static final String MARKER = "86420";
  /** A program that puts it in Out. */
  static final String PRINTS_MARKER = "print constant int-value " + MARKER;

  private final Project project;
  private final Roles roles;

  private Constructor<?> stateConstructor;
  /** The fields that lead from a state to the collections in its Out and its Heap. */
  private List<Field> outPath;
  private List<Field> heapPath;

  /** Starts with nothing found. */
  StateProbe(Project project, Roles roles) {
    this.project = project;
    this.roles = roles;
  }

  /** Finds how to make a state, and where its Out is. It says whether that worked. */
  boolean findOut() throws ReflectiveOperationException {
    Object program = roles.build(PRINTS_MARKER);
    stateConstructor = State.bestConstructor(project, program);
    outPath = plantMarker(program);
    return outPath != null;
  }

  /** Why our states may not be like those that the student's `main` makes; empty if they are. */
  String caveat() throws ReflectiveOperationException {
    Object[] arguments = new ObjectFactory(project, roles.build(PRINTS_MARKER))
        .argumentsFor(stateConstructor);
    for (int index = 0; index < arguments.length; index++) {
      Class<?> type = stateConstructor.getParameterTypes()[index];
      if (project.hasLeftOutKindOf(type) && type != project.statement) {
        return "a class that implements " + Snippet.nameOf(type) + " does not compile";
      }
      if (arguments[index] == null) {
        return "we found no way to make the state's " + Snippet.nameOf(type);
      }
    }
    return "";
  }

  /** Finds the Heap, and says whether that worked. */
  boolean findHeap() throws ReflectiveOperationException {
    heapPath = plantMarker(
        roles.build("compound declare ref int p new p constant int-value " + MARKER));
    return heapPath != null;
  }

  /** Runs a program, and gives the path to the collection that then holds the marker. */
  private List<Field> plantMarker(Object program) throws ReflectiveOperationException {
    State state = start(program);
    state.run();
    return Reflection.search(state.object, holder -> Reflection.contents(holder).stream()
        .filter(item -> item instanceof String || project.value.isInstance(item))
        .anyMatch(item -> shown(item).contains(MARKER)));
  }

  /** Makes a state that is about to run a program. */
  State start(Object program) throws ReflectiveOperationException {
    return State.of(project, stateConstructor, program);
  }

  /** The number of cells in a state's Heap. */
  int cellsOf(State state) throws IllegalAccessException {
    return Reflection.contents(Reflection.follow(state.object, heapPath)).size();
  }

  /** The values in a state's Out, as toy writes them. */
  List<String> outOf(State state) throws ReflectiveOperationException {
    List<String> values = new ArrayList<>();
    for (Object item : Reflection.contents(Reflection.follow(state.object, outPath))) {
      values.add(item instanceof String text ? unframed(text.strip()) : shown(item));
    }
    return values;
  }

  /** The number, truth or string in a value. Its `toString` is the student's own business. */
  private static String shown(Object value) {
    if (value == null || value instanceof String) {
      return String.valueOf(value);
    }
    try {
      List<Field> path = Reflection.search(value,
          each -> each instanceof Number || each instanceof Boolean || each instanceof String);
      return String.valueOf(path == null ? value : Reflection.follow(value, path));
    } catch (IllegalAccessException closed) {
      return value.toString();
    }
  }

  /** The value in a line of an Out that holds texts, without what its `toString` put around it. */
  private String unframed(String line) throws ReflectiveOperationException {
    if (roles.bindings.containsKey("bool-value")) {
      boolean isTrue = line.equals(textOf("bool-value true"));
      if (isTrue != line.equals(textOf("bool-value false"))) {
        return "" + isTrue;
      }
    }
    for (Map.Entry<String, String> kind : List.of(Map.entry("int-value", "-?\\d+"),
        Map.entry("string-value", ".*"))) {
      if (roles.bindings.containsKey(kind.getKey())) {
        String frame = Pattern.quote(textOf(kind.getKey() + " " + MARKER));
        String pattern = frame.replace(MARKER, "\\E(" + kind.getValue() + ")\\Q");
        Matcher framed = Pattern.compile(pattern).matcher(line);
        if (framed.matches() && framed.groupCount() > 0) {
          return framed.group(1);
        }
      }
    }
    return line;
  }

  /** How the project writes a value. */
  private String textOf(String value) throws ReflectiveOperationException {
    return String.valueOf(roles.build(value)).strip();
  }
}
