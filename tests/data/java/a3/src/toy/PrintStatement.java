package toy;

/** Adds a text to Out. */
record PrintStatement(Expression value) implements Statement {
  public State execute(State state) {
    state.out.add(value.evaluate(state).toString());
    return state;
  }
}
