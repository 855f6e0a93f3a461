// Undo and redo in every text area, a run of typing at a time. Chromium's own starts a new step
// whenever anything in the page is redrawn, which here is after each key.

/**
 * @typedef {{value: string, start: number, end: number}} Snapshot
 * @typedef {object} Past
 * @property {Snapshot[]} undone
 * @property {Snapshot[]} done Each as the area was before one step.
 * @property {Snapshot} now
 * @property {string} run The kind of edit that the next one may join, if it has the same place.
 * @property {number} caret Where the last edit ended.
 */

/** Characters that one text area's snapshots may have together. */
const KEPT_CHARACTERS = 30_000_000;
/** The kinds of edit of which several in a row are one step. */
const JOINING = /^(insertText|insertCompositionText|deleteContent(Back|For)ward)$/;

/** @type {WeakMap<HTMLTextAreaElement, Past>} */
const pasts = new WeakMap();

/** Follows the edits of all text areas, and takes over the browser's Undo and Redo. */
export function startUndo() {
  // A word that is being composed, as on a phone, begins once and is then rewritten in its place.
  document.addEventListener("compositionstart", ({ target }) => {
    if (target instanceof HTMLTextAreaElement) beforeEdit(target);
  });
  document.addEventListener("beforeinput", (event) => {
    if (!(event.target instanceof HTMLTextAreaElement) || event.isComposing) return;
    if (!event.inputType.startsWith("history")) return beforeEdit(event.target);
    event.preventDefault();
    travel(event.target, event.inputType === "historyUndo" ? "undo" : "redo");
  });
  document.addEventListener("input", (event) => {
    if (event instanceof InputEvent && event.target instanceof HTMLTextAreaElement) {
      afterEdit(event.target, event.inputType);
    }
  });
}

/**
 * Notes how an area stands before an edit. One that starts elsewhere is a step of its own.
 * @param {HTMLTextAreaElement} area
 */
export function beforeEdit(area) {
  const past = pastOf(area);
  past.now = snapshot(area);
  if (past.now.start !== past.caret || past.now.end !== past.caret) past.run = "";
}

/**
 * Makes the next edit a step of its own.
 * @param {HTMLTextAreaElement} area
 */
export function endStep(area) {
  pastOf(area).run = "";
}

/**
 * Forgets an area's edits, when it gets another program's text.
 * @param {HTMLTextAreaElement} area
 */
export function forgetEdits(area) {
  pasts.delete(area);
}

/**
 * Takes one step back or forwards again, and tells the area's listeners.
 * @param {HTMLTextAreaElement} area
 * @param {"undo" | "redo"} way
 */
export function travel(area, way) {
  const past = pastOf(area);
  const target = way === "undo" ? past.done.pop() : past.undone.pop();
  if (!target) return;
  (way === "undo" ? past.undone : past.done).push(snapshot(area));
  past.now = target;
  past.run = "";
  area.value = target.value;
  area.setSelectionRange(target.start, target.end);
  area.dispatchEvent(new Event("input", { bubbles: true }));
  // Taking the focus brings the caret into view.
  area.blur();
  area.focus();
}

/**
 * Notes an edit: as a new step, or as more of the last one.
 * @param {HTMLTextAreaElement} area
 * @param {string} kind
 */
function afterEdit(area, kind) {
  const past = pastOf(area);
  if (kind !== past.run || !JOINING.test(kind)) {
    past.done.push(past.now);
    let size = past.done.reduce((sum, each) => sum + each.value.length, 0);
    while (size > KEPT_CHARACTERS) size -= past.done.shift()?.value.length ?? size;
  }
  past.undone = [];
  past.now = snapshot(area);
  past.run = kind;
  past.caret = area.selectionEnd;
}

/**
 * What is known of an area's edits.
 * @param {HTMLTextAreaElement} area
 */
function pastOf(area) {
  const past = pasts.get(area) ?? { done: [], undone: [], now: snapshot(area), run: "", caret: 0 };
  pasts.set(area, past);
  return past;
}

/**
 * An area's text and selection.
 * @param {HTMLTextAreaElement} area
 */
function snapshot({ value, selectionStart, selectionEnd }) {
  return { value, start: selectionStart, end: selectionEnd };
}
