// Wires the page together: starts each part, and says what each control does.

import { call } from "./api.js";
import { newProgram, startChoices } from "./choosing.js";
import { closeDialog, noticeOtherTab, rename, showPrograms } from "./dialogs.js";
import { backToFile, canSave, isUnsaved, save, startDisk } from "./disk.js";
import { find, isEnabled, notify, part, show } from "./dom.js";
import { startEditor } from "./editor.js";
import { addFile, startFiles } from "./files.js";
import { page, showHistory } from "./history.js";
import { listenForKeys } from "./keys.js";
import { copyLink, listenForLinks } from "./links.js";
import { openFirst } from "./opening.js";
import { startReference } from "./reference.js";
import { backToEditing, current, loaded, runOn, startSession } from "./session.js";
import { chooseFile, download, listenForFiles } from "./sharing.js";
import { startTheme, switchTheme } from "./theme.js";
import { showView } from "./views.js";
import { isAtRisk, languages, work } from "./work.js";

/** What each button does. */
const ACTIONS = {
  done: async () => (await loaded()) && part("ask").hidden && part("step").focus(),
  edit: backToEditing,
  step: async () => (await loaded())?.move(1),
  run,
  play: () => runOn("play"),
  back: () => current()?.move(-1),
  rewind: () => current()?.head("rewind"),
  reset: () => current()?.head(0),
  stop: () => current()?.stop(),
  "end-input": () => current()?.giveInput(null),
  "state-tab": () => showView("state"),
  "history-tab": () => {
    showView("history");
    return showHistory(current());
  },
  "reference-tab": () => showView("reference"),
  earlier: () => showHistory(current(), page.first - page.steps),
  later: () => showHistory(current(), page.first + page.steps),
  new: newProgram,
  rename: () => rename(work),
  open: chooseFile,
  save: () => (canSave() ? save() : download()),
  share: copyLink,
  list: showPrograms,
  close: closeDialog,
  theme: switchTheme,
  "to-file": backToFile,
  "add-file": addFile,
  dismiss: () => show("notice", false),
};

/** Runs. If that stops at a breakpoint, the keys are wanted for stepping and not for typing. */
async function run() {
  await runOn("run");
  const isStopped = current()?.state.stop === "breakpoint";
  if (isStopped && document.activeElement === part("text")) part("step").focus();
}

/**
 * Gives the program what was typed at its prompt.
 * @param {Event} event
 */
function answer(event) {
  event.preventDefault();
  const field = find("answer", HTMLInputElement);
  void current()?.giveInput(field.value);
  field.value = "";
}

/**
 * Goes to the step that the slider or the number field holds.
 * @param {string} id
 */
function goToValueOf(id) {
  const step = Math.floor(find(id, HTMLInputElement).valueAsNumber);
  if (Number.isSafeInteger(step)) void current()?.head(Math.max(0, step));
}

/**
 * Shows why something could not be done.
 * @param {unknown} failure
 */
function report(failure) {
  notify(failure instanceof Error ? failure.message : `${failure}`);
}

/** Connects the controls and the keys. */
function listen() {
  for (const [id, action] of Object.entries(ACTIONS)) {
    part(id).addEventListener("click", () => isEnabled(id) && action());
  }
  part("slider").addEventListener("input", () => goToValueOf("slider"));
  part("step-number").addEventListener("change", () => goToValueOf("step-number"));
  part("ask").addEventListener("submit", answer);
  window.addEventListener("beforeunload", (event) => {
    if (isAtRisk() || isUnsaved()) event.preventDefault();
  });
  window.addEventListener("storage", noticeOtherTab);
  listenForKeys();
  listenForFiles();
}

/** Starts each part, and opens the first text. */
async function start() {
  startTheme();
  const asked = call("start");
  const opening = await asked.catch(() => null);
  languages.push(...(opening?.languages ?? []));
  page.steps = opening?.pageSteps ?? page.steps;
  startEditor();
  startFiles();
  startChoices();
  startDisk(opening);
  startReference();
  startSession();
  const hadWork = openFirst(opening);
  listen();
  listenForLinks(hadWork);
  // Only now is a server that does not answer reported: opening a text clears any message.
  await asked;
}

window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  report(event.reason);
});
void start();
