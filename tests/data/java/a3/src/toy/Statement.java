package toy;

/** A statement, which gives back the state that it got. */
interface Statement {
  State execute(State state);
}
