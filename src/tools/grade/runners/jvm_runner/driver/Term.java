package driver;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A toy program or a part of one: a role with its parts, or else a name, number or string. */
record Term(String word, List<Term> parts) {
  /** The kinds of argument that are written out, and are no role. */
  static final String LITERALS = "NQIB";

  /** Reads a term from its words, in which each role stands before its parts. */
  static Term read(Iterator<String> words, Vocabulary vocabulary) {
    String word = words.next();
    List<Term> parts = new ArrayList<>();
    for (char kind : vocabulary.takes(word).toCharArray()) {
      boolean isLiteral = LITERALS.indexOf(kind) >= 0;
      parts.add(isLiteral ? new Term(words.next(), List.of()) : read(words, vocabulary));
    }
    return new Term(word, parts);
  }

  /** The same, from words with spaces between them. */
  static Term read(String words, Vocabulary vocabulary) {
    return read(List.of(words.strip().split(" +")).iterator(), vocabulary);
  }
}
