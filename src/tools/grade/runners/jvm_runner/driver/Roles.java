package driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Which of the project's classes plays which role, and so how a toy program is written in Java. */
final class Roles {
  /** Binds a role to a class: how a report names that, and how it is called with the parts. */
  record Binding(Class<?> owner, String shown, Function<List<Snippet>, Snippet> call) {}

  /** The project has nothing for a role, which is this exception's message. */
  static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Names the role. */
    Missing(String word) {
      super(word);
    }
  }

  final Map<String, Binding> bindings = new HashMap<>();
  /** For each role that the project seems to have but that has no binding, why not. */
  final Map<String, String> unusable = new HashMap<>();

  private final Vocabulary vocabulary;

  /** Starts with no role found. */
  Roles(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** Writes a term in the project's classes. */
  Snippet snippet(Term term) {
    List<Snippet> parts = new ArrayList<>();
    for (Term part : term.parts()) {
      parts.add(snippet(part, vocabulary.takes(term.word()).charAt(parts.size())));
    }
    return binding(term.word()).call().apply(parts);
  }

  /** The same for a part of the kind that a letter of `roles.txt` stands for. */
  private Snippet snippet(Term part, char kind) {
    return switch (kind) {
      case 'N', 'Q' -> Snippet.Constant.quoted(part.word());
      case 'I' -> new Snippet.Constant(Integer.valueOf(part.word()), part.word());
      case 'B' -> new Snippet.Constant(Boolean.valueOf(part.word()), part.word());
      default -> snippet(part);
    };
  }

  /** Makes the object for a term that is given as words. */
  Object build(String words) throws ReflectiveOperationException {
    return snippet(Term.read(words, vocabulary)).evaluate();
  }

  /** The binding of a role, which must have one. */
  Binding binding(String word) {
    if (unusable.containsKey(word)) {
      throw new CannotCheck(unusable.get(word));
    }
    if (!bindings.containsKey(word)) {
      throw new Missing(word);
    }
    return bindings.get(word);
  }
}
