package toy;

/** Nothing. */
record NopStatement() implements Statement {
  public State execute(State state) {
    return state;
  }
}
