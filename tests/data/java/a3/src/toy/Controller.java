package toy;

/** Runs one state. */
record Controller(State state) {
  void allSteps() {
    while (!state.stack.isEmpty()) {
      state.stack.pop().execute(state);
    }
  }
}
