// The command line's FILE: showing it with the edits made here, and saving those to it.

import { call } from "./api.js";
import { clearNotice, link, notify, part, say, show } from "./dom.js";
import { fingerprint, fresh, withoutFolders } from "./draft.js";
import { listPrograms, readProgram } from "./programs.js";
import { download } from "./sharing.js";
import { adjust, edit, isAtRisk, keepAsEarlier, onChange, open, swapFor, work } from "./work.js";

/** @import {Answers} from "./api.js" */
/** @import {Draft} from "./draft.js" */

/** @type {Draft | null} FILE as it was last read or written. */
let file = null;
/** Whether it is a real file, and no pipe. */
let isOnDisk = false;
/** Its name as the command line has it, by which older formats know it. */
let givenName = "";
/** @type {Promise<unknown>} The last reading or writing of it that was asked for. */
let latestVisit = Promise.resolve();

/**
 * Says whether a program stands for FILE.
 * @param {Draft} draft
 */
export const isOfFile = ({ path }) => file !== null && (path === file.path || path === givenName);

/** Says whether Save would write the present text to FILE. */
export const canSave = () => isOnDisk && isOfFile(work);

/** Says whether the present text has edits that FILE lacks. */
export const isUnsaved = () => canSave() && hasEdits();

/**
 * Takes in FILE, and keeps an eye on it: another editor may change it while this tab is hidden.
 * @param {Answers["start"] | null} start
 */
export function startDisk(start) {
  if (start) noteFile(start);
  onChange(drawStatus);
  if (isOnDisk) window.addEventListener("focus", () => readAgain().then(drawStatus, () => {}));
}

/** Shows FILE with the latest edits, unless it has changed on disk since they were made. */
export function showFile() {
  if (!file) return;
  const own = readProgram(work.key) ?? { ...work };
  const latest = [own, ...listPrograms()].find(isOfFile) ?? file;
  const isOpen = open({ ...latest, path: file.path, isExample: false });
  if (!isOpen || work.origin === file.origin) return;
  const hadEdits = hasEdits();
  takeFromDisk();
  if (hadEdits) {
    const message = `${file.name} has changed on disk. Your edits are kept under Programs.`;
    const back = link("Bring my text back", () =>
      swapFor({ text: latest.text, origin: latest.origin }),
    );
    notify(message, back);
  }
}

/** Goes back to FILE from another program; or, within FILE, to the text that is on disk. */
export async function backToFile() {
  await readAgain();
  if (isOfFile(work)) takeFromDisk();
  else showFile();
  part("text").focus();
}

/** Writes the text to FILE, unless that has changed since the text last matched it. */
export function save() {
  return inTurn(() => write(file && work.origin === file.origin ? { expected: file.text } : {}));
}

/**
 * Writes the text to FILE if that holds what is expected, and otherwise asks.
 * @param {{expected?: string}} condition
 */
async function write(condition) {
  if (!canSave()) return;
  const { text } = work;
  const answer = await call("save", { path: file?.path ?? "", text, ...condition });
  if ("problem" in answer) {
    return notify(`${answer.problem}.`, link("Download a copy", download));
  }
  noteText("onDisk" in answer ? answer.onDisk : text);
  if (!isOfFile(work)) return;
  if ("onDisk" in answer) return askWhichStays(answer.onDisk);
  clearNotice();
  adjust({ origin: fingerprint(text) });
}

/**
 * Asks whether the present text or a changed FILE is to stay. The other becomes an earlier text.
 * @param {string} onDisk
 */
function askWhichStays(onDisk) {
  const overwrite = link("Overwrite it", () => {
    keepAsEarlier({ ...work, text: onDisk });
    edit({}, "noted");
    return inTurn(() => write({ expected: onDisk }));
  });
  const message = `${file?.name} has changed on disk, so your text is not saved yet.`;
  notify(message, overwrite, link("Use the text on disk", takeFromDisk));
  drawStatus();
}

/** Puts FILE's text in the editor. A text that was typed there stays as an earlier one. */
function takeFromDisk() {
  if (!file) return;
  const { text, origin } = file;
  const isUntouched = work.key === "" && !hasEdits();
  if (isUntouched) open({ ...work, text, origin });
  else swapFor({ text, origin });
}

/** Says whether the text is neither FILE's, nor what FILE had when they last matched. */
function hasEdits() {
  return work.text !== file?.text && fingerprint(work.text) !== work.origin;
}

/** Has the server read FILE again. */
function readAgain() {
  return inTurn(async () => noteFile(await call("start")));
}

/**
 * Visits FILE once the last visit is over, so that no late answer stands for what it holds now.
 * @param {() => Promise<void>} visit
 */
function inTurn(visit) {
  latestVisit = latestVisit.then(visit, visit);
  return latestVisit;
}

/**
 * Takes in what the server says of FILE.
 * @param {Answers["start"]} start
 */
function noteFile({ file: read, path, language }) {
  isOnDisk = path !== null;
  if (!read) return;
  givenName = read.name;
  file = { ...fresh(read, language), name: withoutFolders(read.name), path: path ?? read.name };
  noteText(read.text);
}

/**
 * Notes what FILE holds now.
 * @param {string} text
 */
function noteText(text) {
  file &&= { ...file, text, origin: fingerprint(text) };
}

/** Says where the text is kept, and offers what can be done with FILE. */
function drawStatus() {
  const differs = work.text !== file?.text;
  say("save", canSave() ? "Save" : "Download");
  say("kept", whereKept());
  part("kept").classList.toggle("warning", canSave() && differs);
  say("to-file", isOfFile(work) ? "Revert" : `Back to ${file?.name}`);
  show("to-file", file !== null && (differs || !isOfFile(work)));
}

/** A few words on where the present text is kept. */
function whereKept() {
  if (work.isExample) return "example";
  if (!canSave()) return work.key && !isAtRisk() ? "kept in this browser" : "";
  if (work.text === file?.text) return "saved";
  return hasEdits() ? "unsaved" : "changed on disk";
}
