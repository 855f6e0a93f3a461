package toy;

/** An assignment. */
record AssignStatement(String name, Expression value) implements Statement {
  public State execute(State state) {
    state.assign(name, value.evaluate(state));
    return state;
  }
}
