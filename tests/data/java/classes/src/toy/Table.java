package toy;

import java.util.HashMap;
import java.util.Map;

/** A dictionary. */
interface Table<K, V> {
  Map<K, V> content();

  default V lookup(K key) throws Failure {
    Failure.unless(content().containsKey(key), key + " is not defined");
    return content().get(key);
  }

  default Table<K, V> copy() {
    Table<K, V> copy = new MyTable<>();
    copy.content().putAll(content());
    return copy;
  }

  final class MyTable<K, V> implements Table<K, V> {
    private final Map<K, V> map = new HashMap<>();

    @Override
    public Map<K, V> content() {
      return map;
    }
  }

  final class Heap implements Table<Integer, Value> {
    private final Map<Integer, Value> cells = new HashMap<>();
    private int lastAddress;

    int allocate(Value value) {
      cells.put(++lastAddress, value);
      return lastAddress;
    }

    @Override
    public Map<Integer, Value> content() {
      return cells;
    }
  }
}
