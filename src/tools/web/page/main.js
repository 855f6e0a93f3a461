// Wires the page together: starts each part, and says what each control does.

import { call } from "./api.js";
import { closeDialog, showRecent, showReference } from "./dialogs.js";
import { find, isEnabled, notify, part, show } from "./dom.js";
import { startEditor } from "./editor.js";
import { addFile, startFiles } from "./files.js";
import { page, showHistory, showView } from "./history.js";
import { listenForKeys } from "./keys.js";
import { backToFile, openFirst } from "./opening.js";
import { backToEditing, current, loaded, startSession } from "./session.js";
import { chooseFile, copyLink, listenForTexts, saveFile } from "./sharing.js";
import { startTheme, switchTheme } from "./theme.js";
import { isAtRisk } from "./work.js";

/** What each button does. */
const ACTIONS = {
  done: async () => (await loaded()) && part("ask").hidden && part("step").focus(),
  edit: () => {
    part("text").focus();
    backToEditing();
  },
  step: async () => (await loaded())?.move(1),
  run: async () => (await loaded())?.head("run"),
  play: async () => (await loaded())?.head("play"),
  back: () => current()?.move(-1),
  rewind: () => current()?.head("rewind"),
  reset: () => current()?.head(0),
  stop: () => current()?.stop(),
  "end-input": () => current()?.giveInput(null),
  "state-tab": () => showView("state", current()),
  "history-tab": () => showView("history", current()),
  earlier: () => showHistory(current(), page.first - page.steps),
  later: () => showHistory(current(), page.first + page.steps),
  open: chooseFile,
  save: saveFile,
  share: copyLink,
  recent: showRecent,
  reference: showReference,
  close: closeDialog,
  theme: switchTheme,
  "to-file": backToFile,
  "add-file": addFile,
  dismiss: () => show("notice", false),
};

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
  return null;
}

/** Connects the controls and the keys. */
function listen() {
  for (const [id, action] of Object.entries(ACTIONS)) {
    part(id).addEventListener("click", () => isEnabled(id) && action());
  }
  part("slider").addEventListener("input", () => goToValueOf("slider"));
  part("step-number").addEventListener("change", () => goToValueOf("step-number"));
  part("ask").addEventListener("submit", answer);
  window.addEventListener("beforeunload", (event) => isAtRisk() && event.preventDefault());
  listenForKeys();
  listenForTexts();
}

/** Starts each part, and opens the first text. */
async function start() {
  startTheme();
  const opening = await call("start").catch(report);
  page.steps = opening?.pageSteps ?? page.steps;
  startEditor();
  startFiles();
  startSession();
  openFirst(opening);
  listen();
}

window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  report(event.reason);
});
void start();
