// Draws the controls of a run: its buttons, timeline, status and legend, and its prompt for input.

import { enable, fill, find, grouped, make, part, say, show } from "./dom.js";
import { notesOf } from "./marks.js";

/** @import {State} from "./api.js" */

/** Reasons, and changed variables, that are read out after a step. */
const ANNOUNCED = 3;

const slider = find("slider", HTMLInputElement);
const stepNumber = find("step-number", HTMLInputElement);

/** The milliseconds between two steps of Play. */
export const playPause = () => 1000 / Number(find("speed", HTMLSelectElement).value);

/**
 * Sets the controls for a state; `null` is editing.
 * @param {State | null} state
 * @param {boolean} isRunning
 */
export function drawControls(state, isRunning) {
  show("done", state === null);
  show("edit", state !== null);
  say("program-hint", state ? "click a line's number for a breakpoint" : "type or paste it here");
  say("run-key", state ? "R" : "Ctrl ↵");
  const canGoOn = !isRunning && (state === null || state.status === "running");
  enable("step", canGoOn);
  // At the end of a run, these start another.
  for (const id of ["run", "play"]) enable(id, !isRunning);
  for (const id of ["back", "rewind", "reset"]) enable(id, Boolean(state?.step));
  enable("stop", isRunning);
  drawTimeline(state, isRunning);
  drawLegend(state);
  drawPrompt(state);
  if (!isRunning) say("announcement", state ? announcement(state) : "");
}

/**
 * Sets the slider, the step's number and the status.
 * @param {State | null} state
 * @param {boolean} isRunning
 */
function drawTimeline(state, isRunning) {
  slider.disabled = stepNumber.disabled = state === null;
  slider.max = `${state?.furthest ?? 0}`;
  stepNumber.value = `${state?.step ?? 0}`;
  if (!slider.matches(":active") || isRunning) slider.value = stepNumber.value;
  say("total", state ? `of ${grouped(state.furthest)}${state.complete ? "" : " so far"}` : "");
  part("status").dataset["status"] = state?.status ?? "";
  say("status", statusText(state, isRunning));
}

/**
 * Says what the marks mean. It repeats the last step's reasons, whose line may be out of view.
 * @param {State | null} state
 */
function drawLegend(state) {
  const reasons = notesOf(state).map(({ kind, text }) => make("span", { class: kind }, [text]));
  show("legend", state !== null);
  fill(part("why"), reasons);
}

/**
 * Asks for input if the run needs some, and says what was wrong with the last answer.
 * @param {State | null} state
 */
function drawPrompt(state) {
  show("ask", state?.stop === "input");
  say(
    "refusal",
    state?.refused ? `“${state.refused}” is not a number that it can read. Try again.` : "",
  );
  if (state?.stop === "input") part("answer").focus();
}

/**
 * A word or two for how things stand.
 * @param {State | null} state
 * @param {boolean} isRunning
 */
function statusText(state, isRunning) {
  if (!state) return "Editing";
  if (isRunning) return "Running";
  if (state.status !== "running") return state.status === "error" ? "Error" : "Finished";
  if (state.stop === "input") return "Needs input";
  if (state.watched) return `${state.watched} changed ${state.watchedIn}`.trim();
  return state.stop === "breakpoint" ? "Breakpoint" : "Paused";
}

/**
 * A step in words, for a screen reader.
 * @param {State} state
 */
function announcement({ step, reasons, variables, next }) {
  const changed = variables.filter((each) => each.changed).slice(0, ANNOUNCED);
  return [
    `Step ${step}`,
    ...reasons.slice(0, ANNOUNCED).map(({ text }) => text.replaceAll(" → ", " gives ")),
    ...changed.map(({ name, value }) => `${name} is ${value}`),
    next ? `Line ${next.line} is next` : "The run has ended",
  ].join(". ");
}
