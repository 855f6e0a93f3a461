package toy;

/** An error of the toy program's. */
final class Failure extends Exception {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }

  static void unless(boolean holds, String message) throws Failure {
    if (!holds) {
      throw new Failure(message);
    }
  }
}
