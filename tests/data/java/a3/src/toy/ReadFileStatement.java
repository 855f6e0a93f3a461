package toy;

/** Reads a line. */
record ReadFileStatement(Expression name, String variable) implements Statement {
  public State execute(State state) {
    String line = state.file(name).poll();
    state.assign(variable, new Value.IntValue(line == null ? 0 : Integer.parseInt(line)));
    return state;
  }
}
