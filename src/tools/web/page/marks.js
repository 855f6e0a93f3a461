// Which places of the program are marked: what runs next, what has just run, and what is wrong.

/** @import {Problem, State, Thread} from "./api.js" */
/** @import {Mark, Note} from "./listing.js" */

/**
 * The marks, the one to keep in view first.
 * @param {State | null} state
 * @param {Problem[]} problems
 * @returns {Mark[]}
 */
export function marksOf(state, problems) {
  const errors = problems.flatMap(({ place, warning, isStale }) =>
    place && !isStale ? [{ place, kind: warning ? "warning" : "error" }] : [],
  );
  if (!state) return errors;
  const threads = state.panels.flatMap((panel) => (panel.kind === "threads" ? panel.threads : []));
  const failed = state.status === "error";
  const next = state.next ? [{ place: state.next, kind: failed ? "next error" : "next" }] : [];
  const previous = state.previous ? [{ place: state.previous, kind: "previous" }] : [];
  return [...(threads.length > 1 && !failed ? threadMarks(threads) : next), ...previous, ...errors];
}

/**
 * Why the last step went as it did, for each line that ran. Several threads' bear their numbers.
 * @param {State | null} state
 * @returns {Note[]}
 */
export function notesOf(state) {
  const reasons = state?.reasons ?? [];
  return reasons.map(({ place, thread, text }) => {
    if (thread === null || reasons.length === 1) return { line: place.line, text, kind: "why" };
    return { line: place.line, text: `${thread}: ${text}`, kind: `why ${hueOf(thread)}` };
  });
}

/**
 * The class that gives a thread its colour.
 * @param {number} id
 */
export const hueOf = (id) => `hue-${(id - 1) % 6}`;

/**
 * Each thread's place, labelled with the numbers of all that stand there.
 * @param {Thread[]} threads
 */
function threadMarks(threads) {
  return threads.flatMap(({ id, place }) => {
    const here = threads.filter(
      (other) => other.place?.line === place?.line && other.place?.start === place?.start,
    );
    const label = here.map((each) => each.id).join();
    return place && here[0]?.id === id ? [{ place, kind: `next ${hueOf(id)}`, label }] : [];
  });
}
