package toy;

/** The types so far. */
enum Type {
  INT, BOOL, STRING;

  Value initial() {
    return switch (this) {
      case INT -> new Value.IntValue(0);
      case BOOL -> new Value.BoolValue(false);
      default -> new Value.StringValue("");
    };
  }
}
