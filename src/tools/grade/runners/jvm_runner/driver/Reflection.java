package driver;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks into objects whose classes are not known in advance. */
final class Reflection {
  /** How many fields deep a search goes. */
  private static final int DEPTH = 4;

  /** What `methods` has found so far, since it is asked the same at every step. */
  private static final Map<List<Object>, List<Method>> FOUND = new ConcurrentHashMap<>();

  private Reflection() {}

  /** The methods of a class whose names fit a pattern in any letter case, in a fixed order. */
  static List<Method> methods(Class<?> owner, String names) {
    return FOUND.computeIfAbsent(List.of(owner, names), key -> findMethods(owner, names));
  }

  /** Looks them up. */
  private static List<Method> findMethods(Class<?> owner, String names) {
    return Stream.concat(Stream.of(owner.getMethods()), Stream.of(owner.getDeclaredMethods()))
        .filter(method -> method.getName().matches("(?i)" + names) && !method.isSynthetic())
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && method.trySetAccessible())
        .distinct()
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  /** The first of those that has so many parameters. */
  static Optional<Method> method(Class<?> owner, String names, int parameters) {
    return methods(owner, names).stream().filter(each -> each.getParameterCount() == parameters)
        .findFirst();
  }

  /** An object's fields, but for constants and those of Java's own classes, which are closed. */
  static List<Field> fields(Object object) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> each = object.getClass(); each != null; each = each.getSuperclass()) {
      Stream.of(each.getDeclaredFields())
          .filter(field -> !field.getDeclaringClass().getModule().isNamed())
          .filter(field -> !isConstant(field) && field.trySetAccessible())
          .sorted(Comparator.comparing(field -> Modifier.isStatic(field.getModifiers())))
          .forEach(fields::add);
    }
    return fields;
  }

  /** Says whether a field is static and final. */
  private static boolean isConstant(Field field) {
    return Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers());
  }

  /** What lies at the end of a path of fields; null if the way ends sooner. */
  static Object follow(Object object, List<Field> path) throws IllegalAccessException {
    Object reached = object;
    for (Field field : path) {
      reached = reached == null ? null : field.get(reached);
    }
    return reached;
  }

  /** A path of fields from an object to one that `isWanted` accepts; null if there is none. */
  static List<Field> search(Object object, Predicate<Object> isWanted)
      throws IllegalAccessException {
    List<List<Field>> paths = new ArrayList<>(List.of(List.of()));
    for (int next = 0; next < paths.size(); next++) {
      List<Field> path = paths.get(next);
      Object reached = follow(object, path);
      if (reached != null && isWanted.test(reached)) {
        return path;
      }
      if (reached != null && path.size() < DEPTH) {
        for (Field field : fields(reached)) {
          paths.add(Stream.concat(path.stream(), Stream.of(field)).toList());
        }
      }
    }
    return null;
  }

  /** What a collection, a map or an array holds, or a text's lines; nothing for anything else. */
  static List<Object> contents(Object holder) {
    List<Object> items = new ArrayList<>();
    if (holder instanceof Collection<?> collection) {
      items.addAll(collection);
    } else if (holder instanceof Map<?, ?> map) {
      items.addAll(map.values());
    } else if (holder instanceof Object[] array) {
      Stream.of(array).filter(Objects::nonNull).forEach(items::add);
    } else if (holder instanceof CharSequence text) {
      text.toString().lines().forEach(items::add);
    }
    return items;
  }
}
