package simplsupplied;

/** What a project calls in place of `System.exit` and `Thread.sleep`. */
public final class Stubs extends Error {
  private static final long serialVersionUID = 1;

  private Stubs(String message) {
    super(message);
  }

  /** Ends the program that is being tried, and not the driver. */
  public static void exit(int status) {
    throw new Stubs("`System.exit` with " + status);
  }

  /** Does not wait, since nobody is watching. */
  public static void sleep(Object... time) throws InterruptedException {
    Thread.yield();
  }
}
