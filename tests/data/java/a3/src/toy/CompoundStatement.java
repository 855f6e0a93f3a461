package toy;

/** Two statements in a row. */
record CompoundStatement(Statement first, Statement second) implements Statement {
  public State execute(State state) {
    state.stack.push(second);
    state.stack.push(first);
    return state;
  }
}
