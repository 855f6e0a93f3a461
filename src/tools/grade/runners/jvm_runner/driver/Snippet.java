package driver;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;

/** A Java expression in the project's own classes, which can be both evaluated and written. */
interface Snippet {
  /** Makes the object. */
  Object evaluate() throws ReflectiveOperationException;

  /** Writes it with a line for each statement. All but the first get at least this indent. */
  String lines(String indent, Class<?> statement);

  /** A class's name as Java that has imported it would write it. */
  static String nameOf(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return outer == null ? type.getSimpleName() : nameOf(outer) + "." + type.getSimpleName();
  }

  /** A literal, an enum's constant or a static field. */
  record Constant(Object value, String text) implements Snippet {
    /** A string literal. */
    static Constant quoted(String text) {
      // Students compare strings with `==`, which works for the literals in their own `main`.
      return new Constant(text.intern(), "\"" + text.replace("\\", "\\\\") + "\"");
    }

    @Override
    public Object evaluate() {
      return value;
    }

    @Override
    public String lines(String indent, Class<?> statement) {
      return text;
    }
  }

  /** A call of a constructor. */
  record Creation(Constructor<?> constructor, List<Snippet> arguments) implements Snippet {
    @Override
    public Object evaluate() throws ReflectiveOperationException {
      List<Object> values = new ArrayList<>();
      for (Snippet argument : arguments) {
        values.add(argument.evaluate());
      }
      constructor.setAccessible(true);
      return constructor.newInstance(values.toArray());
    }

    @Override
    public String lines(String indent, Class<?> statement) {
      // A chain of compounds stays at one indent.
      boolean isCompound = arguments.size() == 2
          && arguments.stream().allMatch(argument -> isA(statement, argument));
      List<String> written = new ArrayList<>();
      for (Snippet argument : arguments) {
        boolean isLast = written.size() + 1 == arguments.size();
        String own = isCompound && isLast ? indent : indent + "    ";
        String gap = written.isEmpty() ? "" : " ";
        if (isA(statement, argument) && !(isCompound && written.isEmpty())) {
          gap = "\n" + own;
        }
        written.add(gap + argument.lines(own, statement));
      }
      String name = nameOf(constructor.getDeclaringClass());
      return "new " + name + "(" + String.join(",", written) + ")";
    }

    /** Says whether a snippet makes an object of a type. */
    private static boolean isA(Class<?> type, Snippet snippet) {
      return snippet instanceof Creation creation
          && type.isAssignableFrom(creation.constructor.getDeclaringClass());
    }
  }
}
