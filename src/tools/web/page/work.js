// The program being worked on. Every change goes through here, and is kept at once.
//
// Nothing typed is overwritten. A text that is typed over stays as one of the program's earlier
// ones, and a tab that finds its entry changed by another goes on in a copy.

import { clearNotice, notifyUntilDismissed, show } from "./dom.js";
import { asDraft, different, fresh, isBlank, isSame } from "./draft.js";
import { freeName, readProgram, saveTab, writeProgram } from "./programs.js";
import { launch } from "./transport.js";

/** @import {Language} from "./api.js" */
/** @import {Content, Draft} from "./draft.js" */
/** @import {Earlier, Entry} from "./programs.js" */

/**
 * Another text was opened; or this one was edited; or it changed in a way that leaves a run valid.
 * @typedef {"opened" | "edited" | "noted"} Change
 */

/** @type {Language[]} Empty until the Rust side has answered. */
export const languages = [];
/** The present program. Only this module changes it. */
export const work = fresh({ name: "", text: "" }, "simpl");

/** @type {((change: Change) => void)[]} */
const listeners = [];
/** The program as this tab last read it or wrote it. */
let known = { ...work };
/** @type {Earlier[]} Texts that were typed over, and are not stored yet. */
let setAside = [];
let isKept = true;

/** The language of the present text, if the Rust side has said what it is. */
export const language = () => languages.find((each) => each.id === work.language);

/** Says whether the browser has failed to keep an edit. */
export const isAtRisk = () => !isKept;

/**
 * Says whether another tab has edited the entry of the present program.
 * @param {Entry | null} entry
 */
export const isEditedElsewhere = (entry) => entry !== null && !isSame(entry, known);

/**
 * Calls a function after each change.
 * @param {(change: Change) => void} listener
 */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * Opens another program, and says whether it did: the user may prefer to stay with one that the
 * browser could not keep.
 * @param {Draft} draft
 */
export function open(draft) {
  if (!isKept) keep();
  if (!isKept && !confirm("The browser could not keep the present text. Replace it anyway?")) {
    tell("noted");
    return false;
  }
  Object.assign(work, asDraft(draft));
  known = { ...work };
  setAside = [];
  isKept = true;
  tell("opened");
  return true;
}

/**
 * Makes a change of the user's. The first one makes an example into a program of their own.
 * @param {Partial<Draft>} changes
 * @param {Change} change
 */
export function edit(changes, change = "edited") {
  if (work.isExample) Object.assign(work, { isExample: false, name: freeName() });
  Object.assign(work, changes);
  keep();
  tell(change);
}

/**
 * Changes what nobody typed, and so needs no entry if there is none.
 * @param {Partial<Draft>} changes
 */
export function adjust(changes) {
  Object.assign(work, changes);
  const entry = readProgram(work.key);
  if (entry && !isEditedElsewhere(entry)) {
    work.key = writeProgram({ ...entry, ...changes }) ?? work.key;
  }
  tell("noted");
}

/**
 * Reads the text as another language. Its entry keeps the old one until the text is edited or runs,
 * since the user may only be on the way to an example.
 * @param {string} id
 */
export function tryLanguage(id) {
  work.language = id;
  tell("edited");
}

/** Gives the entry the language that is being tried, now that the text runs in it. */
export function confirmLanguage() {
  const entry = readProgram(work.key);
  if (entry && entry.language !== work.language) adjust({ language: work.language });
}

/**
 * Has the next edit keep a text as one of the program's earlier ones.
 * @param {Content} content
 */
export function keepAsEarlier(content) {
  const { text, input, files } = content;
  if (work.isExample || isBlank(content)) return;
  setAside.unshift({ text, input, files, time: Date.now() });
}

/**
 * Puts another text in the present program's place, and keeps the one that it has.
 * @param {Partial<Draft>} changes
 */
export function swapFor(changes) {
  keepAsEarlier(work);
  edit(changes, "opened");
}

/** Writes the program to its entry. */
function keep() {
  let entry = readProgram(work.key);
  if (isEditedElsewhere(entry)) {
    goOnInCopy();
    entry = null;
  }
  // Another tab may have renamed it.
  if (entry && work.name === known.name) work.name = entry.name;
  const typedOver = different([...setAside, ...(entry?.earlier ?? [])]);
  const earlier = typedOver.filter((each) => !isSame(each, work));
  const key = writeProgram({ ...work, earlier, time: Date.now() });
  isKept = key !== null;
  if (key === null) return;
  work.key = key;
  known = { ...work };
  setAside = [];
}

/** Leaves the entry to the other tab that has edited it. */
function goOnInCopy() {
  const { name } = work;
  work.key = "";
  work.name = freeName((number) => `copy ${number} of ${name}`);
  notifyUntilDismissed(`Another tab has edited ${name}, so this one goes on as ${work.name}.`);
}

/**
 * Passes a change on. A message about the text as it was has no cause any more.
 * @param {Change} change
 */
function tell(change) {
  saveTab({ draft: work, launch, isKept });
  show("not-kept", !isKept);
  if (change !== "noted") clearNotice();
  for (const listener of listeners) listener(change);
}
