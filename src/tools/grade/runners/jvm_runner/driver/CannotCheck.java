package driver;

/** Says why the driver cannot try something. That is never held against the project. */
final class CannotCheck extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Gives the reason, as a sentence without its capital and its full stop. */
  CannotCheck(String why) {
    super(why);
  }
}
