package driver;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The compiled classes, and the five types at an interpreter's core, which are found by shape. */
final class Project {
  /** The name of the loader of the project's classes, which tells their frames in a trace. */
  static final String LOADER = "project";
  /** An interpreter has at least so many kinds of statement. */
  private static final int FEWEST_STATEMENTS = 3;
  private static final Pattern CREATION = Pattern.compile("\\bnew\\s+(?:\\w+\\.)*(\\w+)");

  final List<Class<?>> classes = loadClasses();
  /** The names of the classes whose files did not compile. */
  final List<String> leftOut = new ArrayList<>();

  final Method execute;
  final Class<?> statement;
  final Class<?> state;
  final Class<?> expression;
  final Class<?> type;
  final Class<?> value;

  private final List<Source> sources;
  /** For each name, how often it follows `new`. */
  private final Map<String, Long> uses;
  /** The source of each class that `mentions` was asked about. */
  private final Map<Class<?>, String> texts = new HashMap<>();

  /** Loads what `Build` has made of these sources. */
  Project(List<Source> sources) throws IOException {
    this.sources = sources;
    uses = sources.stream()
        .flatMap(source -> CREATION.matcher(source.getCharContent(true)).results())
        .collect(Collectors.groupingBy(found -> found.group(1), Collectors.counting()));
    for (String line : Files.readAllLines(Path.of("..", "left-out.txt"))) {
      leftOut.add(Source.classIn(line.split("\t")[0]));
    }
    execute = findExecute();
    execute.setAccessible(true);
    statement = execute.getDeclaringClass();
    state = execute.getParameterTypes()[0];
    expression = likeliestParameter(statement, "exp", each -> each != statement && isAbstract(each))
        .orElseThrow(() -> new CannotCheck("its statements take no expressions"));
    type = likeliestParameter(statement, "typ", this::couldBeTheType)
        .orElseThrow(() -> new CannotCheck("no statement declares a variable with a type"));
    value = likeliestParameter(expression, "val", each -> each != expression && isAbstract(each))
        .orElseThrow(() -> new CannotCheck("no expression holds a value"));
  }

  /** Loads every class, in the order of their names, and initialises none. */
  private static List<Class<?>> loadClasses() throws IOException {
    Path root = Path.of("..", "classes");
    URL[] urls = {root.toUri().toURL()};
    ClassLoader loader = new URLClassLoader(LOADER, urls, ClassLoader.getPlatformClassLoader());
    List<Class<?>> loaded = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        try {
          Class<?> each = Class.forName(name.replaceFirst("\\.class$", ""), false, loader);
          if (!each.getSimpleName().isEmpty()) {
            loaded.add(each);
          }
        } catch (ClassNotFoundException | LinkageError unusable) {
          continue;
        }
      }
    }
    return loaded;
  }

  /** The method from a state to a state that the most classes implement. */
  private Method findExecute() {
    return classes.stream()
        .filter(each -> isAbstract(each) && kindsOf(each).size() >= FEWEST_STATEMENTS)
        .sorted(Comparator.comparing(each -> -kindsOf(each).size()))
        .flatMap(each -> Reflection.methods(each, ".*").stream())
        .filter(this::isAnExecute)
        .findFirst()
        .orElseThrow(() -> new CannotCheck("no interface of statements has a method like "
            + "`PrgState execute(PrgState state)`"));
  }

  /** Says whether a method takes a state, and gives one or nothing. */
  private boolean isAnExecute(Method method) {
    if (method.getParameterCount() != 1 || method.getName().matches(Checker.NAMES)) {
      return false;
    }
    Class<?> taken = method.getParameterTypes()[0];
    return classes.contains(taken) && taken != method.getDeclaringClass()
        && List.of(taken, void.class, Optional.class).contains(method.getReturnType());
  }

  /** Says whether a parameter of a statement may be a declaration's type. */
  private boolean couldBeTheType(Class<?> each) {
    boolean isAnother = statement.isAssignableFrom(each) || expression.isAssignableFrom(each);
    return !isAnother && (isAbstract(each) || each.isEnum());
  }

  /** Of some constructors' parameters that fit, one with a hint in its name, else the commonest. */
  private Optional<Class<?>> likeliestParameter(Class<?> made, String hint,
      Predicate<Class<?>> fits) {
    List<Class<?>> taken = new ArrayList<>();
    for (Constructor<?> constructor : constructorsOf(made)) {
      taken.addAll(List.of(constructor.getParameterTypes()));
    }
    return taken.stream().filter(classes::contains).filter(fits)
        .max(Comparator
            .comparing((Class<?> each) -> Vocabulary.plain(each.getSimpleName()).contains(hint))
            .thenComparing(each -> Collections.frequency(taken, each)));
  }

  /** Says whether a type is an interface or an abstract class. */
  static boolean isAbstract(Class<?> each) {
    return Modifier.isAbstract(each.getModifiers()) && !each.isEnum();
  }

  /** The classes of a type that can have objects. */
  List<Class<?>> kindsOf(Class<?> wanted) {
    return classes.stream().filter(each -> wanted.isAssignableFrom(each) && !isAbstract(each))
        .toList();
  }

  /** Their constructors, those of the class that the source uses most first. */
  List<Constructor<?>> constructorsOf(Class<?> wanted) {
    return kindsOf(wanted).stream().filter(each -> !each.isEnum())
        .flatMap(each -> Stream.of(each.getDeclaredConstructors()))
        .sorted(Comparator.comparing((Constructor<?> each) -> -usesOf(each.getDeclaringClass()))
            .thenComparing(Constructor::toString))
        .toList();
  }

  /** How often the source calls a class's constructors. */
  private long usesOf(Class<?> each) {
    return uses.getOrDefault(each.getSimpleName(), 0L);
  }

  /** The core type that a letter of `roles.txt` stands for. */
  Class<?> typeFor(char kind) {
    return switch (kind) {
      case 'S' -> statement;
      case 'E' -> expression;
      case 'T' -> type;
      default -> value;
    };
  }

  /** Says whether a parameter is of the kind that a letter of `roles.txt` stands for. */
  boolean isOfKind(Class<?> parameter, char kind) {
    return switch (kind) {
      case 'N', 'Q' -> parameter == String.class;
      case 'I' -> List.of(int.class, Integer.class, long.class).contains(parameter);
      case 'B' -> parameter == boolean.class || parameter == Boolean.class;
      case 'C' -> !expression.isAssignableFrom(parameter);
      default -> typeFor(kind).isAssignableFrom(parameter);
    };
  }

  /** Says whether a file that did not compile has a class of some type. */
  boolean hasLeftOutKindOf(Class<?> wanted) {
    String name = Pattern.quote(wanted.getSimpleName());
    Pattern heading = Pattern.compile("\\b(implements|extends)\\s+" + name + "\\b");
    return sources.stream().anyMatch(source -> leftOut.contains(Source.classIn(source.path))
        && heading.matcher(source.getCharContent(true)).find());
  }

  /** Says whether a class's source holds something that fits a pattern. */
  boolean mentions(Class<?> owner, String pattern) {
    String text = texts.computeIfAbsent(owner, key -> sources.stream()
        .filter(source -> source.declares(owner))
        .map(source -> source.getCharContent(true))
        .collect(Collectors.joining()));
    return Pattern.compile(pattern).matcher(text).find();
  }
}
