package toy;

/** An operator between two operands. */
enum Operator {
  PLUS, MINUS, TIMES, DIVIDE, AND, OR, LESS, AT_MOST, EQUAL, NOT_EQUAL, GREATER, AT_LEAST;

  Type takes() {
    return this == AND || this == OR ? Type.Simple.BOOLEAN : Type.Simple.INTEGER;
  }

  Type gives() {
    return compareTo(DIVIDE) <= 0 ? Type.Simple.INTEGER : Type.Simple.BOOLEAN;
  }

  Value apply(Value left, Value right) {
    if (takes() == Type.Simple.BOOLEAN) {
      boolean first = left.as(Value.BooleanValue.class).truth();
      boolean second = right.as(Value.BooleanValue.class).truth();
      return new Value.BooleanValue(this == AND ? first && second : first || second);
    }
    int first = left.as(Value.IntegerValue.class).number();
    int second = right.as(Value.IntegerValue.class).number();
    ToyException.expect(this == DIVIDE && second == 0, false);
    return switch (this) {
      case PLUS -> new Value.IntegerValue(first + second);
      case MINUS -> new Value.IntegerValue(first - second);
      case TIMES -> new Value.IntegerValue(first * second);
      case DIVIDE -> new Value.IntegerValue(first / second);
      case LESS -> new Value.BooleanValue(first < second);
      case AT_MOST -> new Value.BooleanValue(first <= second);
      case EQUAL -> new Value.BooleanValue(first == second);
      case NOT_EQUAL -> new Value.BooleanValue(first != second);
      case GREATER -> new Value.BooleanValue(first > second);
      default -> new Value.BooleanValue(first >= second);
    };
  }
}
