package toy;

/** Every operator. Like many students, it compares strings with `==`. */
record BinaryExpression(String op, Expression left, Expression right) implements Expression {
  public Value evaluate(State state) {
    if (op == "&&" || op == "||") {
      boolean first = (Boolean) left.evaluate(state).of(Type.BOOL);
      boolean second = (Boolean) right.evaluate(state).of(Type.BOOL);
      return new Value.BoolValue(op == "&&" ? first && second : first || second);
    }
    int first = (Integer) left.evaluate(state).of(Type.INT);
    int second = (Integer) right.evaluate(state).of(Type.INT);
    if (op == "/" && second == 0) {
      throw new ArithmeticException("Division by 0");
    }
    return switch (op) {
      case "+" -> new Value.IntValue(first + second);
      case "-" -> new Value.IntValue(first - second);
      case "*" -> new Value.IntValue(first * second);
      case "/" -> new Value.IntValue(first / second);
      case "<" -> new Value.BoolValue(first < second);
      case "<=" -> new Value.BoolValue(first <= second);
      case "==" -> new Value.BoolValue(first == second);
      case "!=" -> new Value.BoolValue(first != second);
      case ">" -> new Value.BoolValue(first > second);
      case ">=" -> new Value.BoolValue(first >= second);
      default -> throw new IllegalStateException("unknown operator");
    };
  }
}
