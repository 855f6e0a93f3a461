// The text being worked on. Every change goes through here, and is saved at once.
//
// A tab writes only to an entry of the recent list that it made itself, and makes a new one
// whenever another text is opened. So no action, and no other tab, overwrites what was typed.

import { show } from "./dom.js";
import { fingerprint, newKey, saveTab, saveText } from "./draft.js";
import { launch } from "./transport.js";

/** @import {Language, NamedText, Program} from "./api.js" */
/** @import {Draft} from "./draft.js" */

/**
 * Another text was opened; or this one was edited; or it changed in a way that leaves a run valid.
 * @typedef {"opened" | "edited" | "noted"} Change
 */

/** @type {Language[]} Empty until the Rust side has answered. */
export const languages = [];
/** The present text. Only this module changes it. */
export const work = fresh({ name: "", text: "" }, "simpl");

/** @type {((change: Change) => void)[]} */
const listeners = [];
/** @type {string | null} This tab's entry in the recent list, once it has one. */
let ownKey = null;
let isSaved = true;

/**
 * An example or a file as a draft.
 * @param {NamedText & Partial<Program>} given
 * @param {string} language
 * @returns {Draft}
 */
export function fresh({ name, text, input = "", files = [] }, language) {
  return {
    name,
    language,
    text,
    input,
    files,
    origin: fingerprint(text),
    breakpoints: [],
    edited: false,
  };
}

/** The language of the present text, if the Rust side has said what it is. */
export const language = () => languages.find((each) => each.id === work.language);

/** Says whether leaving the page would lose something. */
export const isAtRisk = () => !isSaved;

/**
 * Calls a function after each change.
 * @param {(change: Change) => void} listener
 */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * Shows a text without saving anything, as the page does when it starts.
 * @param {Draft} draft
 */
export function present(draft) {
  Object.assign(work, draft);
  [ownKey, isSaved] = [null, true];
  tell("opened");
}

/**
 * Opens another text, and says whether it did: the user may prefer to stay with an unsaved one.
 * @param {Draft} draft
 */
export function open(draft) {
  if (!isSaved) save();
  if (!isSaved && !confirm("The browser could not keep the present text. Replace it anyway?")) {
    tell("noted");
    return false;
  }
  present(draft);
  saveTab(work, launch);
  return true;
}

/**
 * Makes a change of the user's.
 * @param {Partial<Draft>} changes
 * @param {Change} change
 */
export function edit(changes, change = "edited") {
  Object.assign(work, changes, { edited: true });
  save();
  tell(change);
}

/**
 * Changes what nobody typed, and so needs no entry of its own.
 * @param {Partial<Draft>} changes
 * @param {Change} change
 */
export function adjust(changes, change) {
  Object.assign(work, changes);
  if (ownKey) save();
  else saveTab(work, launch);
  tell(change);
}

/** Leaves the text as it stands in the recent list: the next edit starts a new entry. */
export function keepAsItIs() {
  ownKey = null;
}

/** Writes the text to this tab's entry. */
function save() {
  saveTab(work, launch);
  const isEmpty = !work.text.trim() && !work.input.trim() && work.files.length === 0;
  isSaved = isEmpty || saveText((ownKey ??= newKey()), work);
}

/**
 * Passes a change on.
 * @param {Change} change
 */
function tell(change) {
  show("unsaved", !isSaved);
  for (const listener of listeners) listener(change);
}
