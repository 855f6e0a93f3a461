package javafx.util;

import java.util.Objects;

/** Stands in for JavaFX's class, which is all of JavaFX that many interpreters use. */
public class Pair<K, V> {
  private final K key;
  private final V value;

  /** Joins two things. */
  public Pair(K key, V value) {
    this.key = key;
    this.value = value;
  }

  /** The first. */
  public K getKey() {
    return key;
  }

  /** The second. */
  public V getValue() {
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pair<?, ?> pair
        && Objects.equals(key, pair.key)
        && Objects.equals(value, pair.value);
  }

  @Override
  public int hashCode() {
    return Objects.hash(key, value);
  }

  @Override
  public String toString() {
    return key + "=" + value;
  }
}
