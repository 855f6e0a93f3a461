package driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Which of the project's classes plays which role, and so how a toy program is written in Java. */
final class Cast {
  /** A class in a role: how a report names it, and how it is called with the role's parts. */
  record Player(Class<?> owner, String shown, Function<List<Phrase>, Phrase> call) {}

  /** The project has nothing for a role, which is this exception's message. */
  static final class Absent extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Names the role. */
    Absent(String word) {
      super(word);
    }
  }

  final Map<String, Player> players = new HashMap<>();
  /** For each role that the project seems to have but that has no player, why not. */
  final Map<String, String> unreached = new HashMap<>();

  private final Vocabulary vocabulary;

  /** Starts with no role given out. */
  Cast(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** Writes a term in the project's classes. */
  Phrase phrase(Term term) {
    List<Phrase> parts = new ArrayList<>();
    for (Term part : term.parts()) {
      parts.add(phrase(part, vocabulary.takes(term.word()).charAt(parts.size())));
    }
    return player(term.word()).call().apply(parts);
  }

  /** The same for a part of the kind that a letter of `roles.txt` stands for. */
  private Phrase phrase(Term part, char kind) {
    return switch (kind) {
      case 'N', 'Q' -> Phrase.Constant.quoted(part.word());
      case 'I' -> new Phrase.Constant(Integer.valueOf(part.word()), part.word());
      case 'B' -> new Phrase.Constant(Boolean.valueOf(part.word()), part.word());
      default -> phrase(part);
    };
  }

  /** Makes the object for a term that is given as words. */
  Object build(String words) throws ReflectiveOperationException {
    return phrase(Term.read(words, vocabulary)).evaluate();
  }

  /** The player of a role, which must have one. */
  Player player(String word) {
    if (unreached.containsKey(word)) {
      throw new Unreached(unreached.get(word));
    }
    if (!players.containsKey(word)) {
      throw new Absent(word);
    }
    return players.get(word);
  }
}
