package driver;

import driver.Roles.Binding;
import driver.Snippet.Constant;
import driver.Vocabulary.Operator;
import driver.Vocabulary.Role;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the ways in which a project's classes could play a role, going by their signatures. */
final class Candidates {
  /** A possible binding of a role, and whether its name says so too. */
  record Candidate(Binding binding, boolean isNamed) {}

  /** An operator's code, and whether it stands for that operator even in a faulty class. */
  private record Code(Constant constant, boolean isPlain) {}

  /** The numbers that are tried as codes. Zero is last, since it often only reaches an `else`. */
  private static final List<Integer> NUMBERS = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0);

  private final Project project;
  private final Vocabulary vocabulary;
  private final Roles roles;

  /** Starts on a project. */
  Candidates(Project project, Vocabulary vocabulary, Roles roles) {
    this.project = project;
    this.vocabulary = vocabulary;
    this.roles = roles;
  }

  /** The candidates for a role. A class that is named for another role is none. */
  List<Candidate> forRole(Role role) throws IllegalAccessException {
    List<Candidate> found = new ArrayList<>();
    for (Constructor<?> constructor : project.constructorsOf(project.typeFor(role.makes()))) {
      String name = constructor.getDeclaringClass().getSimpleName();
      if (role.isNamed(name) || !vocabulary.knows(name)) {
        binding(constructor, role)
            .ifPresent(it -> found.add(new Candidate(it, role.isNamed(name))));
      }
    }
    if (role.makes() == 'T' && role.takes().isEmpty()) {
      found.addAll(0, constantTypes(role));
    }
    return found;
  }

  /** The types that are constants, such as `Type.INTEGER` or `IntType.INSTANCE`. */
  private List<Candidate> constantTypes(Role role) throws IllegalAccessException {
    List<Candidate> found = new ArrayList<>();
    List<Class<?>> types = project.classes.stream().filter(project.type::isAssignableFrom).toList();
    for (Class<?> owner : types) {
      for (Field field : owner.getFields()) {
        boolean isNamed = role.isNamed(field.getName()) || role.isNamed(owner.getSimpleName());
        if (isNamed && Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()
            && project.type.isInstance(field.get(null))) {
          String text = Snippet.nameOf(owner) + "." + field.getName();
          Constant type = new Constant(field.get(null), text);
          found.add(new Candidate(new Binding(owner, text, parts -> type), true));
        }
      }
    }
    return found;
  }

  /** A constructor in a role, if it takes the role's parts. A name may go in as an expression. */
  private Optional<Binding> binding(Constructor<?> constructor, Role role) {
    Class<?> owner = constructor.getDeclaringClass();
    boolean takesNames = role.makes() != 'S'
        || List.of(constructor.getParameterTypes()).contains(String.class);
    String takes = takesNames ? role.takes() : role.takes().replace('N', 'E');
    String shown = Snippet.nameOf(owner);
    return order(constructor, takes).map(order -> new Binding(owner, shown, parts -> {
      List<Snippet> arguments = new ArrayList<>();
      for (int index : order) {
        Snippet part = parts.get(index);
        boolean isWrapped = takes.charAt(index) != role.takes().charAt(index);
        arguments.add(isWrapped ? roles.binding("variable").call().apply(List.of(part)) : part);
      }
      return new Snippet.Creation(constructor, arguments);
    }));
  }

  /** For each parameter, the part that it takes. Parts of one kind keep their order. */
  private Optional<List<Integer>> order(Constructor<?> constructor, String takes) {
    List<Integer> order = new ArrayList<>();
    for (Class<?> parameter : constructor.getParameterTypes()) {
      for (int index = 0; index < takes.length(); index++) {
        if (!order.contains(index) && project.isOfKind(parameter, takes.charAt(index))) {
          order.add(index);
          break;
        }
      }
    }
    int count = order.size();
    boolean fits = count == takes.length() && count == constructor.getParameterCount();
    return fits ? Optional.of(order) : Optional.empty();
  }

  /** The candidates for an operator: each class of two operands, with each of its codes. */
  List<Candidate> forOperator(Operator operator) {
    List<Candidate> found = new ArrayList<>();
    for (Constructor<?> constructor : constructorsFor(operator)) {
      Class<?> owner = constructor.getDeclaringClass();
      boolean isNamed = isNamed(constructor, operator.family()) || isNamed(constructor, "binary");
      if (order(constructor, "EE").isPresent()) {
        Binding binding = new Binding(owner, Snippet.nameOf(owner),
            operands -> new Snippet.Creation(constructor, operands));
        found.add(new Candidate(binding, false));
      }
      order(constructor, "EEC").ifPresent(order -> {
        Class<?> parameter = constructor.getParameterTypes()[order.indexOf(2)];
        for (Code code : codes(operator, owner, parameter)) {
          Binding binding = withCode(constructor, order, code.constant());
          found.add(new Candidate(binding, isNamed && code.isPlain()));
        }
      });
    }
    return found;
  }

  /** The constructors of the class that is named for an operator's family; or else of all. */
  private List<Constructor<?>> constructorsFor(Operator operator) {
    List<Constructor<?>> all = project.constructorsOf(project.expression);
    List<Constructor<?>> named = all.stream()
        .filter(each -> isNamed(each, operator.family()) && order(each, "EEC").isPresent())
        .toList();
    return named.isEmpty() ? all : named;
  }

  /** Says whether a constructor's class is named for a role. */
  private boolean isNamed(Constructor<?> constructor, String word) {
    String name = constructor.getDeclaringClass().getSimpleName();
    return vocabulary.role(word).orElseThrow().isNamed(name);
  }

  /** A constructor of two operands and a code, with that code filled in. */
  private static Binding withCode(Constructor<?> constructor, List<Integer> order, Constant code) {
    Class<?> owner = constructor.getDeclaringClass();
    return new Binding(owner, Snippet.nameOf(owner) + " " + code.text(), operands -> {
      List<Snippet> parts = List.of(operands.get(0), operands.get(1), code);
      return new Snippet.Creation(constructor, order.stream().map(parts::get).toList());
    });
  }

  /** The codes of a parameter's type that may stand for an operator, and for no other. */
  private List<Code> codes(Operator operator, Class<?> owner, Class<?> parameter) {
    List<Code> codes = new ArrayList<>();
    if (parameter.isEnum()) {
      for (Object each : parameter.getEnumConstants()) {
        String name = ((Enum<?>) each).name();
        boolean isOwn = operator.codes().contains(Vocabulary.plain(name));
        if (isOwn || vocabulary.operators.stream()
            .noneMatch(other -> other.codes().contains(Vocabulary.plain(name)))) {
          codes.add(new Code(new Constant(each, Snippet.nameOf(parameter) + "." + name), isOwn));
        }
      }
      return codes;
    }
    for (int number : NUMBERS) {
      boolean isPlain = project.mentions(owner, "(case |==)\\s*" + number + "\\b");
      if (project.isOfKind(parameter, 'I')) {
        codes.add(new Code(new Constant(number, "" + number), isPlain));
      } else if (parameter == char.class && isPlain) {
        codes.add(new Code(new Constant((char) number, "(char) " + number), false));
      }
    }
    for (Constant spelling : spellings(operator, parameter)) {
      boolean isPlain = project.mentions(owner, Pattern.quote(spelling.text()));
      codes.add(new Code(spelling, isPlain));
    }
    return codes;
  }

  /** An operator's spellings as strings, or else as characters. */
  private static List<Constant> spellings(Operator operator, Class<?> parameter) {
    List<Constant> spellings = new ArrayList<>();
    for (String code : operator.codes()) {
      if (parameter == String.class) {
        String capitals = code.toUpperCase(Locale.ROOT);
        Stream.of(code, capitals, capitals.charAt(0) + code.substring(1)).distinct()
            .map(Constant::quoted).forEach(spellings::add);
      } else if (code.length() == 1) {
        spellings.add(new Constant(code.charAt(0), "'" + code + "'"));
      }
    }
    return spellings;
  }
}
