package toy;

/** A declaration. */
record DeclarationStatement(String name, Type type) implements Statement {
  public State execute(State state) {
    if (state.tables.peek().put(name, type.initial()) != null) {
      System.exit(1);
    }
    return state;
  }
}
