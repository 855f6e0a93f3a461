package toy;

/** A type. */
interface Type {
  Value initial();

  enum Simple implements Type {
    INTEGER, BOOLEAN, STRING;

    public Value initial() {
      return switch (this) {
        case INTEGER -> new Value.IntegerValue(0);
        case BOOLEAN -> new Value.BooleanValue(false);
        default -> new Value.StringValue("");
      };
    }
  }

  record ReferenceType(Type inner) implements Type {
    public Value initial() {
      return new Value.Reference(0, this);
    }
  }
}
