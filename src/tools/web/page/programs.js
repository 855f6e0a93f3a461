// The user's programs in the browser's storage, an entry each. `docs/page.md` gives the format.

import { asDraft } from "./draft.js";
import { olderPrograms, olderTab, removeOlder } from "./older.js";
import { keys, read, write } from "./storage.js";

/** @import {Content, Draft} from "./draft.js" */

/**
 * @typedef {Content & {time: number}} Earlier What a program held until it was typed over.
 * @typedef {Draft & {time: number, earlier: Earlier[]}} Entry
 * @typedef {{draft: Draft, launch: string, isKept: boolean}} TabState What one tab shows, the start
 *   of the server to which it belongs, and whether the list has all of its edits.
 */

const PROGRAM_PREFIX = "simpl.program.v3:";
const TAB_KEY = "simpl.tab.v3";

/** Every program, the one edited last first. */
export function listPrograms() {
  const entries = keys("localStorage", PROGRAM_PREFIX).flatMap((key) => readProgram(key) ?? []);
  return [...entries, ...olderPrograms()].sort((one, other) => other.time - one.time);
}

/**
 * The program under a key, if it is still there.
 * @param {string} key
 * @returns {Entry | null}
 */
export function readProgram(key) {
  if (key === "") return null;
  if (isOlder(key)) return olderPrograms().find((entry) => entry.key === key) ?? null;
  const stored = Object(read("localStorage", key));
  const draft = asDraft({ ...stored, key });
  if (!draft) return null;
  /** @type {Earlier[]} */
  const earlier = Array.isArray(stored.earlier) ? stored.earlier : [];
  const whole = earlier.filter((each) => asDraft({ name: "", language: "", ...each }));
  return { ...draft, time: Number(stored.time) || 0, earlier: whole };
}

/**
 * Stores a program, and gives its key; `null` if the browser has no room. One in an older format
 * moves to the present one.
 * @param {Entry} entry
 */
export function writeProgram(entry) {
  const isNew = entry.key === "" || isOlder(entry.key);
  const key = isNew ? newKey() : entry.key;
  const stored = { ...entry, key: undefined, isExample: undefined };
  const isWritten = write("localStorage", key, stored);
  if (!isWritten) return null;
  if (isNew) removeProgram(entry.key);
  return key;
}

/**
 * Removes the program under a key.
 * @param {string} key
 */
export function removeProgram(key) {
  const entry = readProgram(key);
  if (!entry) return;
  if (isOlder(key)) removeOlder(entry);
  else write("localStorage", key, null);
}

/**
 * The first of some numbered names that no program has.
 * @param {(number: number) => string} numbered
 */
export function freeName(numbered = (number) => `program${number}`) {
  const taken = new Set(listPrograms().map((entry) => entry.name));
  let number = 1;
  while (taken.has(numbered(number))) number += 1;
  return numbered(number);
}

/**
 * Saves what this tab shows.
 * @param {TabState} state
 */
export function saveTab(state) {
  const isWritten = write("sessionStorage", TAB_KEY, state);
  // An older text must not stand in for one that did not fit.
  if (!isWritten) write("sessionStorage", TAB_KEY, false);
}

/**
 * What this tab showed before it was reloaded, if anything.
 * @returns {TabState | null}
 */
export function readTab() {
  const stored = read("sessionStorage", TAB_KEY);
  if (stored === null) return olderTab();
  const { launch, isKept, draft: given } = Object(stored);
  const draft = asDraft(Object(given));
  return draft && { draft, launch, isKept };
}

/** Makes up a key that no other tab has. */
function newKey() {
  return PROGRAM_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/**
 * Says whether a key is that of a program in an older format.
 * @param {string} key
 */
function isOlder(key) {
  return !key.startsWith(PROGRAM_PREFIX);
}
