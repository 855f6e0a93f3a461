package toy;

/** A choice. */
record IfStatement(Expression test, Statement then, Statement otherwise) implements Statement {
  public State execute(State state) {
    state.stack.push((Boolean) test.evaluate(state).of(Type.BOOL) ? then : otherwise);
    return state;
  }
}
