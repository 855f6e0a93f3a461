// Wires the page together: what each control and key does, and what is drawn afterwards.

import { call } from "./api.js";
import { button, find, link, make, notify, part } from "./dom.js";
import {
  addInput,
  markLines,
  openEditor,
  program,
  select,
  setLanguage,
  titleOf,
} from "./editor.js";
import { breakpoints, showListing } from "./listing.js";
import { Player } from "./player.js";
import { drawControls, drawHistory, drawProblems, drawState } from "./views.js";

/** @import {Problem} from "./api.js" */

/** The button that each key presses, when no field has a use for the key. */
const KEYS = new Map([
  ["ArrowRight", "step"],
  ["ArrowLeft", "back"],
  ["Home", "reset"],
  ["r", "run"],
  ["e", "edit"],
]);

/** @type {Player | null} The loaded program; `null` while editing. */
let player = null;
/** @type {Problem[]} What loading the program had to say. */
let loadProblems = [];
/** The History table's length, its first step, and a count that tells late answers from new. */
const page = { steps: 1, first: 0, requests: 0 };

/** Loads the text in the editor, or shows why it does not load. */
async function doneEditing() {
  const written = program();
  const { problems, loaded, validAs } = await call("load", written);
  loadProblems = problems;
  if (loaded) {
    showListing(written.text, loaded.statementLines);
    player = new Player(written, loaded, breakpoints, draw);
  }
  draw();
  markLines(problems);
  if (loaded) button("step").focus();
  if (validAs) offerLanguage(validAs);
}

/**
 * Offers the language in which the faulty program is valid.
 * @param {string} id
 */
function offerLanguage(id) {
  const offer = link(`Switch to ${titleOf(id)}`, () => {
    setLanguage(id);
    void doneEditing();
  });
  part("problems").prepend(
    make("div", { class: "problem warning" }, [`This program is valid ${titleOf(id)}. `, offer]),
  );
}

/** Goes back to the editor. */
function edit() {
  player?.stop();
  player = null;
  draw();
}

/** Draws everything for the present state. */
function draw() {
  const state = player?.state ?? null;
  drawControls(state, player?.isRunning ?? false);
  drawState(state);
  drawProblems([...(state?.problems ?? []), ...loadProblems], (place) => {
    if (player) edit();
    select(place);
  });
  if (state?.stop === "input") part("answer").focus();
  if (!player?.isRunning) void turnTo(state?.step ?? 0);
}

/**
 * Shows the page of the History table that has a step on it, if the table is in view.
 * @param {number} step
 */
async function turnTo(step) {
  if (part("history-view").hidden) return;
  const request = ++page.requests;
  page.first = step - (step % page.steps);
  const rows = await player?.rows(page.first, page.first + page.steps - 1);
  if (request === page.requests)
    drawHistory(rows ?? [], player?.state ?? null, (goal) => player?.head(goal));
}

/**
 * Shows the State view or the History table.
 * @param {string} chosen
 */
function showView(chosen) {
  for (const view of ["state", "history"]) {
    part(`${view}-view`).hidden = view !== chosen;
    part(`${view}-tab`).setAttribute("aria-selected", `${view === chosen}`);
  }
  void turnTo(player?.state.step ?? 0);
}

/**
 * Gives the program what was typed at its prompt.
 * @param {Event} event
 */
function answer(event) {
  event.preventDefault();
  const field = find("answer", HTMLInputElement);
  addInput(field.value);
  void player?.giveInput(field.value);
  field.value = "";
  field.blur();
}

/**
 * Goes to the step that the slider or the number field holds.
 * @param {string} id
 */
function goToValueOf(id) {
  const step = Math.floor(find(id, HTMLInputElement).valueAsNumber);
  if (Number.isSafeInteger(step)) void player?.head(Math.max(0, step));
}

/**
 * Uses the light or the dark colours.
 * @param {boolean} isDark
 */
function setTheme(isDark) {
  document.documentElement.dataset["theme"] = isDark ? "dark" : "light";
  part("theme").setAttribute("aria-pressed", `${isDark}`);
}

/**
 * The button that a key stands for, if any.
 * @param {KeyboardEvent} event
 */
function buttonFor(event) {
  if (event.ctrlKey || event.metaKey) return event.key === "Enter" ? "done" : undefined;
  if (event.key === "Escape") return "stop";
  const isInField =
    event.target instanceof Element && event.target.matches("input, select, textarea");
  return isInField || event.altKey ? undefined : KEYS.get(event.key);
}

/** What each button does. */
const ACTIONS = {
  done: doneEditing,
  edit: () => {
    edit();
    part("text").focus();
  },
  step: () => player?.move(1),
  back: () => player?.move(-1),
  run: () => player?.head("run"),
  stop: () => player?.stop(),
  reset: () => player?.head(0),
  "end-input": () => player?.giveInput(null),
  "state-tab": () => showView("state"),
  "history-tab": () => showView("history"),
  earlier: () => turnTo(page.first - page.steps),
  later: () => turnTo(page.first + page.steps),
  theme: () => setTheme(document.documentElement.dataset["theme"] !== "dark"),
};

/** Connects the controls and keys, and opens the editor. */
async function start() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  setTheme(prefersDark.matches);
  prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
  const opening = await call("start");
  page.steps = opening.pageSteps;
  openEditor(opening, () => {
    loadProblems = [];
    breakpoints.clear();
    edit();
  });
  for (const [id, action] of Object.entries(ACTIONS)) part(id).addEventListener("click", action);
  part("slider").addEventListener("input", () => goToValueOf("slider"));
  part("step-number").addEventListener("change", () => goToValueOf("step-number"));
  part("ask").addEventListener("submit", answer);
  document.addEventListener("keydown", (event) => {
    const id = buttonFor(event);
    if (!id || button(id).hidden || button(id).disabled) return;
    event.preventDefault();
    button(id).click();
  });
  draw();
}

window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  notify(event.reason instanceof Error ? event.reason.message : `${event.reason}`);
});
void start();
