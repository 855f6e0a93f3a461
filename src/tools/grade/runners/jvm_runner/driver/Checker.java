package driver;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;

/** The project's type checker. */
final class Checker {
  /** What its methods are called. */
  static final String NAMES = "(?i).*(type.*check|check.*type).*|check";

  private final Project project;
  private final Optional<Method> method;

  /** Looks for it among the methods of statements. */
  Checker(Project project) {
    this.project = project;
    method = Reflection.method(project.statement, NAMES, 1);
  }

  /** How a report names it. */
  String shown() {
    return Snippet.nameOf(project.statement) + "." + found().getName();
  }

  /** Checks a program in an empty environment. A refusal is an exception. */
  void check(Object program) throws ReflectiveOperationException {
    Object[] environment = new ObjectFactory(project, null).argumentsFor(found());
    if (Arrays.asList(environment).contains(null)) {
      throw new CannotCheck("we found no way to make an environment for " + shown());
    }
    found().invoke(program, environment);
  }

  /** The method, which there must be. */
  private Method found() {
    if (method.isPresent()) {
      return method.get();
    }
    for (Class<?> each : project.classes) {
      if (each.getSimpleName().matches("(?i).*type.*checker.*")) {
        throw new CannotCheck("we found no way to make " + Snippet.nameOf(each) + " work");
      }
    }
    throw new Roles.Missing("checker");
  }
}
