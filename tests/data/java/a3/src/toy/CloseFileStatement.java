package toy;

/** Closes a file. */
record CloseFileStatement(Expression name) implements Statement {
  public State execute(State state) {
    state.file(name);
    state.files.remove((String) name.evaluate(state).content());
    return state;
  }
}
