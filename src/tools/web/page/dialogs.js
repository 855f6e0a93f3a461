// The dialog that lists the user's programs, and those that rename and remove one.

import { examplesOf } from "./choosing.js";
import { fill, find, link, make, notify, part } from "./dom.js";
import { fresh, isSame } from "./draft.js";
import { listPrograms, readProgram, removeProgram, writeProgram } from "./programs.js";
import { edit, isAtRisk, isEditedElsewhere, languages, open, swapFor, work } from "./work.js";

/** @import {Content, Draft} from "./draft.js" */
/** @import {Earlier, Entry} from "./programs.js" */

/** Characters shown of each text. */
const PREVIEW = 120;

const dialog = find("dialog", HTMLDialogElement);

/** Closes the list. */
export const closeDialog = () => dialog.close();

/** Lists the programs. */
export function showPrograms() {
  const rows = listPrograms().map(programRow);
  const none = make("li", { class: "empty" }, ["None yet. Press New, or change an example."]);
  fill(part("programs"), rows.length > 0 ? rows : [none]);
  if (!dialog.open) dialog.showModal();
}

/**
 * Asks for a program's new name.
 * @param {Draft} draft
 */
export function rename({ key, name: old }) {
  const name = prompt("A name for this program:", old)?.trim();
  if (!name) return;
  const entry = readProgram(key);
  if (key === work.key && !isEditedElsewhere(entry)) edit({ name }, "noted");
  else if (entry) rewrite({ ...entry, name });
}

/** Says so if another tab has edited the present program, and offers that text. */
export function noticeOtherTab() {
  const entry = readProgram(work.key);
  if (!entry || !isEditedElsewhere(entry)) return;
  const show = link("Show its text", () => open(readProgram(entry.key) ?? entry));
  notify(`Another tab has edited ${entry.name}.`, show);
}

/**
 * One program: its name, which opens it; what it is; and what can be done with it.
 * @param {Entry} entry
 */
function programRow(entry) {
  const opener = link(entry.name, () => open(entry) && closeDialog());
  opener.classList.add("opener");
  const title = languages.find((each) => each.id === entry.language)?.title ?? entry.language;
  const heading = make("div", { class: "heading" }, [
    opener,
    make("small", {}, [[title, dateOf(entry)].filter(Boolean).join(" · ")]),
    tool("Rename", entry.name, () => rename(entry)),
    tool("Remove", entry.name, () => remove(entry)),
  ]);
  const row = make("li", {}, [heading, preview(entry), ...earlierTexts(entry)]);
  if (entry.key === work.key) row.setAttribute("aria-current", "true");
  return row;
}

/**
 * The texts that were typed over in a program, if any, folded away.
 * @param {Entry} entry
 */
function earlierTexts(entry) {
  if (entry.earlier.length === 0) return [];
  const summary = make("summary", {}, [`Earlier texts: ${entry.earlier.length}`]);
  return [make("details", {}, [summary, ...entry.earlier.map((each) => earlierRow(entry, each))])];
}

/**
 * One of those, which can be brought back or removed.
 * @param {Entry} entry
 * @param {Earlier} earlier
 */
function earlierRow(entry, earlier) {
  const bringBack = link("Bring back", () => {
    const isOpen = open(entry);
    if (isOpen) swapFor({ text: earlier.text, input: earlier.input, files: earlier.files });
    closeDialog();
  });
  const forget = tool("Remove", "this earlier text", () => {
    const isSure = confirm("Remove this earlier text for good?");
    const latest = readProgram(entry.key);
    if (!isSure || !latest) return;
    rewrite({ ...latest, earlier: latest.earlier.filter((each) => !isSame(each, earlier)) });
  });
  const date = make("small", {}, [dateOf(earlier)]);
  return make("div", { class: "heading" }, [preview(earlier), date, bringBack, forget]);
}

/**
 * Removes a program. If it is the open one, an example takes its place.
 * @param {Entry} entry
 */
function remove({ key, name }) {
  if (!confirm(`Remove ${name} for good?`)) return;
  if (key === work.key) {
    open(examplesOf(work.language)[0] ?? fresh({ name: "untitled", text: "" }, work.language));
  }
  if (key !== work.key) removeProgram(key);
}

/**
 * Stores an entry that is changed in the list, or says that there is no room.
 * @param {Entry} entry
 */
function rewrite(entry) {
  const key = writeProgram(entry);
  if (key === null) alert("The browser's storage is full. Remove a program first.");
}

/**
 * A button that changes the list. It may have made room for a text that could not be kept.
 * @param {string} verb
 * @param {string} object
 * @param {() => void} action
 */
function tool(verb, object, action) {
  const button = link(verb, () => {
    action();
    if (isAtRisk()) edit({}, "noted");
    showPrograms();
    part("dialog-body").focus();
  });
  button.setAttribute("aria-label", `${verb} ${object}`);
  return button;
}

/**
 * The start of a text, on one line.
 * @param {Content} content
 */
function preview({ text }) {
  const start = text.trim().slice(0, PREVIEW);
  return make("div", { class: "preview code" }, [start.replace(/\s*\n\s*/g, " ⏎ ") || "(empty)"]);
}

/**
 * When something was written, if that is known.
 * @param {{time: number}} written
 */
function dateOf({ time }) {
  if (!(time > 0)) return "";
  return new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}
