// Keeps what the user typed in the browser, so that it outlives a reload or a stopped server.

/**
 * A program, and the text that it began from: an example's or a file's.
 * @typedef {import("./api.js").Program & {origin: string}} Draft
 */

/** A new format gets a new version here, and code that reads the old key. */
const KEY = "simpl.draft.v1";

/**
 * Saves a draft for this tab and for later ones. False if the browser has no room.
 * @param {string} name
 * @param {Draft | null} draft
 */
export function saveDraft(name, draft) {
  try {
    for (const storage of [sessionStorage, localStorage]) {
      storage.setItem(`${KEY}:${name}`, JSON.stringify(draft));
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * This tab's own draft, or else the one that any tab saved last.
 * @param {string} name
 * @returns {Draft | null}
 */
export function readDraft(name) {
  try {
    const key = `${KEY}:${name}`;
    const draft = JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? "null");
    const fields = ["language", "text", "input", "origin"];
    return fields.every((field) => typeof draft?.[field] === "string") ? draft : null;
  } catch {
    return null;
  }
}
