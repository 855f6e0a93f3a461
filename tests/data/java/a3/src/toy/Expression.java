package toy;

/** An expression. */
interface Expression {
  Value evaluate(State state);

  record ValueExpression(Value value) implements Expression {
    public Value evaluate(State state) {
      return value;
    }
  }

  record VariableExpression(String name) implements Expression {
    public Value evaluate(State state) {
      return state.lookup(name);
    }
  }
}
