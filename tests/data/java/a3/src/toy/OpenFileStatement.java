package toy;

/** Opens a file. */
record OpenFileStatement(Expression name) implements Statement {
  public State execute(State state) {
    state.open((String) name.evaluate(state).of(Type.STRING));
    return state;
  }
}
