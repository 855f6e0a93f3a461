// The keys: each presses a button, or undoes an edit.

import { isEnabled, part } from "./dom.js";
import { travel } from "./undo.js";

/** Keys that work anywhere with Ctrl, or with Command on a Mac. */
const WITH_CONTROL = new Map([
  ["enter", "run"],
  ["o", "open"],
  ["s", "save"],
]);

/** Keys that work unless something is being typed. A choice keeps ↑ and ↓ for itself. */
const PLAIN = new Map([
  ["arrowright", "step"],
  ["arrowleft", "back"],
  ["home", "reset"],
  ["r", "run"],
  ["b", "rewind"],
  ["p", "play"],
  ["e", "edit"],
]);

/** Listens for them. */
export function listenForKeys() {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.isComposing || document.querySelector("dialog[open]")) return;
    const way = wayOfUndo(event);
    const id = buttonFor(event);
    if (way && event.target instanceof HTMLTextAreaElement) {
      event.preventDefault();
      travel(event.target, way);
    } else if (id) {
      // Even if its button is off, the key must not go on to choose another example.
      event.preventDefault();
      if (!part(id).hidden && isEnabled(id)) part(id).click();
    }
  });
}

/**
 * The button that a key stands for, if any.
 * @param {KeyboardEvent} event
 */
function buttonFor(event) {
  if (event.ctrlKey || event.metaKey) return WITH_CONTROL.get(nameOf(event));
  if (event.key === "Escape") return "stop";
  const { target } = event;
  const isTyping = target instanceof Element && target.matches("input:not([type=range]), textarea");
  return isTyping ? undefined : PLAIN.get(nameOf(event));
}

/**
 * Whether a key stands for Undo or Redo.
 * @param {KeyboardEvent} event
 */
function wayOfUndo(event) {
  if (!event.ctrlKey && !event.metaKey) return undefined;
  if (nameOf(event) === "z") return event.shiftKey ? "redo" : "undo";
  return nameOf(event) === "y" ? "redo" : undefined;
}

/**
 * A key's name in lower case. A letter of another script goes by the Latin one in its place.
 * @param {KeyboardEvent} event
 */
function nameOf({ key = "", code = "" }) {
  const isOtherScript = /^[^\p{ASCII}\p{Script=Latin}]/u.test(key) && code.startsWith("Key");
  return (isOtherScript ? code.slice("Key".length) : key).toLowerCase();
}
