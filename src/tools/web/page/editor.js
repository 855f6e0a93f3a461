// The text areas: what is typed in them goes to `work`, and what is opened comes from it.

import { breakpointsIn, offsetOfLine } from "./breakpoints.js";
import { find, show } from "./dom.js";
import { redraw, revealPlace, startListing } from "./listing.js";
import { helpTyping, type } from "./typing.js";
import { forgetEdits, startUndo } from "./undo.js";
import { edit, keepAsEarlier, language, onChange, work } from "./work.js";

/** @import {Place} from "./api.js" */
/** @import {Change} from "./work.js" */

/** Characters of input that are too few to be worth keeping as an earlier text. */
const SHORT_INPUT = 20;

const text = find("text", HTMLTextAreaElement);
const input = find("input", HTMLTextAreaElement);

/** Connects the text areas. */
export function startEditor() {
  text.readOnly = false;
  startListing();
  startUndo();
  helpTyping(text);
  onChange(drawEditor);
  document.addEventListener("beforeinput", keepWhatIsReplaced);
  text.addEventListener("input", () => {
    edit({ text: text.value, breakpoints: breakpointsIn(text.value, text.selectionEnd) });
  });
  input.addEventListener("input", () => edit({ input: input.value }));
}

/**
 * Selects a place in the text.
 * @param {Place} place
 */
export function select(place) {
  const offset = offsetOfLine(text.value, place.line);
  text.setSelectionRange(offset + place.start, offset + place.end);
  text.focus({ preventScroll: true });
  revealPlace(place);
}

/**
 * Puts a corrected line in the place of a faulty one, in a way that can be undone.
 * @param {number} line
 * @param {string} corrected
 */
export function replaceLine(line, corrected) {
  const old = text.value.split("\n")[line - 1] ?? "";
  select({ line, start: old.length - old.trimStart().length, end: old.length });
  type(text, corrected.trimStart());
}

/**
 * Before most of a text is typed over, keeps it as an earlier one.
 * @param {Event} event
 */
function keepWhatIsReplaced({ target }) {
  if (!(target instanceof HTMLTextAreaElement)) return;
  const selected = target.selectionEnd - target.selectionStart;
  const most = Math.max(target.value.length / 2, target === text ? 0 : SHORT_INPUT);
  if (selected > most) keepAsEarlier(work);
}

/**
 * Brings the text areas up to date.
 * @param {Change} change
 */
function drawEditor(change) {
  if (change === "opened") {
    text.value = work.text;
    text.setSelectionRange(0, 0);
    text.scrollTo(0, 0);
    forgetEdits(text);
    forgetEdits(input);
  }
  if (input.value !== work.input) input.value = work.input;
  show("input-card", language()?.readsInput ?? work.input !== "");
  redraw();
}
