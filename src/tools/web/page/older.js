// Reads the stored formats before the present one. `docs/page.md` gives them.

import { asDraft, different, fingerprint, isSame, withoutFolders } from "./draft.js";
import { keys, read, write } from "./storage.js";

/** @import {Draft} from "./draft.js" */
/** @import {Entry} from "./programs.js" */
/** @import {Store} from "./storage.js" */
/** @typedef {{store: Store, key: string, entry: Entry}} Found */

const FIRST_PREFIX = "simpl.draft.v1:";
const SECOND_PREFIX = "simpl.text.v2:";
const SECOND_TAB_KEY = "simpl.tab.v2";

/** The different texts, newest first. These formats may hold one text many times. */
export function olderPrograms() {
  return different(findAll().map(({ entry }) => entry));
}

/**
 * Removes a text, with any copies of it.
 * @param {Draft} draft
 */
export function removeOlder(draft) {
  for (const { store, key, entry } of findAll()) {
    if (isSame(entry, draft)) write(store, key, null);
  }
}

/** What the second version showed in this tab, if anything. */
export function olderTab() {
  const stored = Object(read("sessionStorage", SECOND_TAB_KEY));
  const draft = asDraft({ ...stored, path: stored.name, isExample: !stored.edited });
  if (!draft) return null;
  const listed = olderPrograms().find((entry) => isSame(entry, draft));
  return {
    draft: { ...draft, key: listed?.key ?? "", name: listed?.name ?? draft.name },
    launch: `${stored.launch}`,
    isKept: listed !== undefined || !stored.edited,
  };
}

/** All of both versions, newest first. */
function findAll() {
  const first = [...firstVersion("sessionStorage"), ...firstVersion("localStorage")];
  return [...secondVersion(), ...first].sort((one, other) => other.entry.time - one.entry.time);
}

/** The second version's recent texts. */
function secondVersion() {
  return keys("localStorage", SECOND_PREFIX).flatMap((key) => {
    const stored = Object(read("localStorage", key));
    return found("localStorage", key, stored, Number(stored.time) || 0);
  });
}

/**
 * The first version's drafts: one for each file name, and one that was replaced there.
 * @param {Store} store
 */
function firstVersion(store) {
  return keys(store, FIRST_PREFIX).flatMap((key) => {
    const stored = Object(read(store, key));
    const label = key.slice(FIRST_PREFIX.length);
    const name = label.replace(/^replaced:/, "");
    const origin = fingerprint(`${stored.origin}`);
    return found(store, key, { ...stored, name, origin }, name === label ? 0 : -1);
  });
}

/**
 * A stored object as an entry, if it is whole. These formats knew FILE only by its name.
 * @param {Store} store
 * @param {string} key
 * @param {Draft} stored
 * @param {number} time
 * @returns {Found[]}
 */
function found(store, key, stored, time) {
  const name = withoutFolders(`${stored.name}`) || "untitled";
  const draft = asDraft({ ...stored, key: `${store}:${key}`, name, path: stored.name });
  return draft ? [{ store, key, entry: { ...draft, time, earlier: [] } }] : [];
}
