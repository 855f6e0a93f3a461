package driver;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;

/** Makes what a constructor asks for, as the student's `main` would: empty tables, and a log. */
final class ObjectFactory {
  /** The name of every log. */
  static final String LOG = "log.txt";
  /** The size of a table that asks for one. Any other number is an id or a first address. */
  private static final int CAPACITY = 1_000;
  /** How deeply constructors may ask for more. */
  private static final int DEPTH = 5;

  private final Project project;
  /** The program or the state that goes wherever one is asked for; or null. */
  private final Object given;

  private int depth;

  /** Starts on one state, controller or environment. */
  ObjectFactory(Project project, Object given) {
    this.project = project;
    this.given = given;
  }

  /** Makes an argument for each parameter. */
  Object[] argumentsFor(Executable executable) throws ReflectiveOperationException {
    List<Object> arguments = new ArrayList<>();
    for (Parameter parameter : executable.getParameters()) {
      arguments.add(make(parameter.getParameterizedType(), parameter.getName()));
    }
    return arguments.toArray();
  }

  /** Calls a constructor. */
  Object construct(Constructor<?> constructor) throws ReflectiveOperationException {
    constructor.setAccessible(true);
    depth++;
    try {
      return constructor.newInstance(argumentsFor(constructor));
    } finally {
      depth--;
    }
  }

  /** Makes an object for the parameter or field with this type and name; null if it cannot. */
  Object make(Type type, String name) throws ReflectiveOperationException {
    Class<?> raw = rawOf(type);
    if (raw != Object.class && raw.isInstance(given)) {
      return given;
    }
    Object made = project.classes.contains(raw) ? ofTheProject(type, name) : ofJava(raw, name);
    List<Type> held = argumentsOf(type);
    if (made != null && held.size() == 1) {
      fill(made, held.get(0));
    }
    return made;
  }

  /** Puts the state into a list of states, and a first SymTable onto a stack of them. */
  private void fill(Object container, Type held) throws ReflectiveOperationException {
    boolean isForStates = rawOf(held) == project.state && project.state.isInstance(given);
    boolean isForTables = held.getTypeName().contains(project.value.getName() + ">")
        || held.getTypeName().matches("(?i).*sym\\w*");
    Optional<Method> add = Reflection.method(container.getClass(), "add|push", 1);
    if ((isForStates || isForTables) && add.isPresent()) {
      add.get().invoke(container, make(held, "symTable"));
    }
  }

  /** Makes an object of the likeliest class for a type, by its likeliest constructor that works. */
  private Object ofTheProject(Type type, String name) {
    if (depth > DEPTH || rawOf(type) == project.statement) {
      return null;
    }
    List<Constructor<?>> constructors = new ArrayList<>(project.constructorsOf(rawOf(type)));
    constructors.removeIf(each -> !canBe(each.getDeclaringClass(), type));
    constructors.sort(Comparator
        .comparing((Constructor<?> each) -> -likeness(each.getDeclaringClass(), type, name))
        .thenComparing(each -> !takesTheState(each))
        .thenComparing(each -> !List.of(each.getParameterTypes()).contains(String.class))
        .thenComparing(Constructor::getParameterCount));
    for (Constructor<?> constructor : constructors) {
      try {
        return construct(constructor);
      } catch (ReflectiveOperationException | IllegalArgumentException failed) {
        continue;
      }
    }
    return null;
  }

  /** Says whether a constructor takes a state, or a list of them. */
  private boolean takesTheState(Constructor<?> constructor) {
    return List.of(constructor.getGenericParameterTypes()).toString()
        .contains(project.state.getName());
  }

  /** Says whether a class fixes no type argument otherwise than a generic type does. */
  private static boolean canBe(Class<?> candidate, Type wanted) {
    List<Type> parents = new ArrayList<>(List.of(candidate.getGenericInterfaces()));
    if (candidate.getGenericSuperclass() != null) {
      parents.add(candidate.getGenericSuperclass());
    }
    for (Type parent : parents) {
      if (rawOf(wanted).isAssignableFrom(rawOf(parent))
          && (clash(argumentsOf(parent), argumentsOf(wanted)) || !canBe(rawOf(parent), wanted))) {
        return false;
      }
    }
    return true;
  }

  /** Says whether two lists of type arguments name different classes in one place. */
  private static boolean clash(List<Type> some, List<Type> others) {
    for (int index = 0; index < some.size() && some.size() == others.size(); index++) {
      Class<?> one = rawOf(some.get(index));
      Class<?> other = rawOf(others.get(index));
      if (one != other && one != Object.class && other != Object.class) {
        return true;
      }
    }
    return false;
  }

  /** How well a class's name suits a parameter: like the parameter's own is best. */
  private static int likeness(Class<?> candidate, Type type, String name) {
    String own = stemOf(candidate.getSimpleName());
    String wanted = stemOf(name);
    if (wanted.length() > 2 && (own.contains(wanted) || wanted.contains(own))) {
      return 2;
    }
    return stemOf(rawOf(type).getSimpleName()).endsWith(own) ? 1 : 0;
  }

  /** A name without its `My` or its `Impl`. */
  private static String stemOf(String name) {
    return Vocabulary.plain(name).replaceAll("^my|impl$|interface$", "");
  }

  /** Makes an object of one of Java's own types. */
  private static Object ofJava(Class<?> wanted, String name) {
    if (wanted == int.class || wanted == Integer.class) {
      return name.matches("(?i).*(cap|size|max|len).*") ? CAPACITY : 1;
    }
    if (wanted == boolean.class || wanted == Boolean.class) {
      return false;
    }
    // A pool starts no thread until it is used.
    List<Object> usual = List.of(LOG, Path.of(LOG), new ArrayList<>(), new LinkedList<>(),
        new HashMap<>(), new ConcurrentHashMap<>(), new HashSet<>(), new ReentrantLock(),
        Executors.newFixedThreadPool(2));
    Optional<Object> found = usual.stream().filter(wanted::isInstance).findFirst();
    try {
      boolean isCollection = Collection.class.isAssignableFrom(wanted);
      return found.isEmpty() && isCollection ? wanted.getConstructor().newInstance()
          : found.orElse(null);
    } catch (ReflectiveOperationException unknown) {
      return null;
    }
  }

  /** A type without its arguments; `Object` for a type variable. */
  private static Class<?> rawOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    return type instanceof Class<?> plain ? plain : Object.class;
  }

  /** What stands between a type's angle brackets. */
  private static List<Type> argumentsOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      return List.of(generic.getActualTypeArguments());
    }
    return List.of();
  }
}
