// The keys, each of which presses a button.

import { isEnabled, part } from "./dom.js";

/** Keys that work anywhere with Ctrl, or with Command on a Mac. */
const WITH_CONTROL = new Map([
  ["enter", "done"],
  ["o", "open"],
  ["s", "save"],
]);

/** Keys that work when no field has a use for them. */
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
    const id = document.querySelector("dialog[open]") ? undefined : buttonFor(event);
    if (!id || part(id).hidden || !isEnabled(id)) return;
    event.preventDefault();
    part(id).click();
  });
}

/**
 * The button that a key stands for, if any.
 * @param {KeyboardEvent} event
 */
function buttonFor({ key, target, ctrlKey, metaKey, altKey }) {
  if (altKey) return undefined;
  if (ctrlKey || metaKey) return WITH_CONTROL.get(key.toLowerCase());
  if (key === "Escape") return "stop";
  const fields = "input:not([type=range]), select, textarea";
  return target instanceof Element && target.matches(fields)
    ? undefined
    : PLAIN.get(key.toLowerCase());
}
