package toy;

/** An error of the toy program's. */
final class ToyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ToyException(String message) {
    super(message);
  }

  static void expect(Object found, Object wanted) {
    if (!wanted.equals(found)) {
      throw new ToyException("expected " + wanted + ", found " + found);
    }
  }

  static <T> T known(T found, Object key) {
    if (found == null) {
      throw new ToyException(key + " is not defined");
    }
    return found;
  }
}
