// The list of recent texts, and each tab's own. `docs/page.md` gives the formats.

import { keys, read, write } from "./storage.js";

/** @import {Program} from "./api.js" */
/** @import {Store} from "./storage.js" */

/**
 * A program with its name, and the fingerprint of the example or file that it began as.
 * @typedef {Program & {name: string, origin: string, breakpoints: number[], edited: boolean}} Draft
 * @typedef {{store: Store, key: string, time: number, draft: Draft}} Entry
 */

/** How many different texts are kept. */
export const KEPT_TEXTS = 50;

const TEXT_PREFIX = "simpl.text.v2:";
const TAB_KEY = "simpl.tab.v2";
/** The first version's drafts are read where they lie, and never written. */
const FIRST_PREFIX = "simpl.draft.v1:";

/** Makes up a key that no other tab has, and drops the texts that are too old to keep. */
export function newKey() {
  const oldest = recentTexts()[KEPT_TEXTS - 2]?.time ?? 0;
  for (const entry of secondVersion()) if (entry.time < oldest) write(entry.store, entry.key, null);
  return TEXT_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/**
 * Saves a text in the list. False if the browser has no room.
 * @param {string} key
 * @param {Draft} draft
 */
export function saveText(key, draft) {
  return write("localStorage", key, { ...draft, time: Date.now() });
}

/** The different texts, newest first. */
export function recentTexts() {
  /** @type {Map<string, Entry>} */
  const different = new Map();
  for (const entry of allEntries()) {
    const content = contentOf(entry.draft);
    if (!different.has(content)) different.set(content, entry);
  }
  return [...different.values()];
}

/**
 * Takes a text off the list, with any copies of it.
 * @param {Draft} draft
 */
export function removeText(draft) {
  for (const entry of allEntries()) {
    if (contentOf(entry.draft) === contentOf(draft)) write(entry.store, entry.key, null);
  }
}

/**
 * Saves what this tab shows, and the start of the server to which it belongs.
 * @param {Draft} draft
 * @param {string} launch
 */
export function saveTab(draft, launch) {
  // An older text must not stand in for one that did not fit.
  if (!write("sessionStorage", TAB_KEY, { ...draft, launch }))
    write("sessionStorage", TAB_KEY, null);
}

/** What this tab showed before it was reloaded, if anything. */
export function readTab() {
  const stored = Object(read("sessionStorage", TAB_KEY));
  const draft = asDraft(stored);
  return draft && { draft, launch: `${stored.launch}` };
}

/**
 * A short stand-in for a text, by the FNV-1a hash.
 * @param {string} text
 */
export function fingerprint(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return `${text.length}:${hash >>> 0}`;
}

/**
 * All that a user can have typed in a draft.
 * @param {Draft} draft
 */
function contentOf({ text, input, files }) {
  return JSON.stringify([text, input, files]);
}

/** The entries of both versions, newest first. */
function allEntries() {
  const first = [...firstVersion("sessionStorage"), ...firstVersion("localStorage")];
  return [...secondVersion(), ...first].sort((one, other) => other.time - one.time);
}

/** @returns {Entry[]} The entries of the present version. */
function secondVersion() {
  return keys("localStorage", TEXT_PREFIX).flatMap((key) => {
    const stored = Object(read("localStorage", key));
    const draft = asDraft(stored);
    return draft ? [{ store: "localStorage", key, time: Number(stored.time) || 0, draft }] : [];
  });
}

/**
 * The first version's drafts: one for each file name, and one that was replaced there.
 * @param {Store} store
 * @returns {Entry[]}
 */
function firstVersion(store) {
  return keys(store, FIRST_PREFIX).flatMap((key) => {
    const [stored, label] = [Object(read(store, key)), key.slice(FIRST_PREFIX.length)];
    const name = label.replace(/^replaced:/, "");
    const origin = fingerprint(`${stored.origin}`);
    const draft = asDraft({ ...stored, name, origin, files: [], breakpoints: [], edited: true });
    return draft ? [{ store, key, time: name === label ? 0 : -1, draft }] : [];
  });
}

/**
 * A stored object as a draft, if it is a whole one.
 * @param {Draft} stored
 * @returns {Draft | null}
 */
function asDraft({ name, language, text, input, origin, files, breakpoints, edited }) {
  if (!Array.isArray(files) || !Array.isArray(breakpoints)) return null;
  const texts = [
    name,
    language,
    text,
    input,
    origin,
    ...files.flatMap((file) => [file?.name, file?.text]),
  ];
  if (texts.some((each) => typeof each !== "string")) return null;
  return { name, language, text, input, origin, files, breakpoints, edited };
}
