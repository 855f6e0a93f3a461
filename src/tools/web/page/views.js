// Draws a run: the controls, the State view, the History table, and errors.

import { button, fill, find, grouped, link, make, part, reveal } from "./dom.js";
import { markNext } from "./listing.js";
import { drawPanel } from "./pictures.js";

/** @import {Place, Problem, Row, State, Variable} from "./api.js" */

const slider = find("slider", HTMLInputElement);
const stepNumber = find("step-number", HTMLInputElement);

/**
 * Sets the buttons, the slider and the status for a state; `null` is editing.
 * @param {State | null} state
 * @param {boolean} isRunning
 */
export function drawControls(state, isRunning) {
  for (const id of ["done", "editor"]) part(id).hidden = state !== null;
  for (const id of ["edit", "listing"]) part(id).hidden = state === null;
  part("program-hint").textContent = state
    ? "click a line's number for a breakpoint"
    : "type or paste it here";
  find("input", HTMLTextAreaElement).readOnly = state !== null;
  button("step").disabled = button("run").disabled = state?.status !== "running" || isRunning;
  button("back").disabled = button("reset").disabled = !state?.step;
  button("stop").disabled = !isRunning;
  part("ask").hidden = state?.stop !== "input";
  drawTimeline(state, isRunning);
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
  part("total").textContent = state
    ? `of ${grouped(state.furthest)}${state.complete ? "" : " so far"}`
    : "";
  part("status").dataset["status"] = state?.status ?? "";
  const status = statusText(state, isRunning);
  if (part("status").textContent !== status) part("status").textContent = status;
}

/**
 * One word for how things stand.
 * @param {State | null} state
 * @param {boolean} isRunning
 */
function statusText(state, isRunning) {
  if (!state) return "Editing";
  if (isRunning) return "Running";
  if (state.status !== "running") return state.status === "error" ? "Error" : "Finished";
  if (state.stop === "input") return "Needs input";
  return state.stop === "breakpoint" ? "Breakpoint" : "Paused";
}

/**
 * Draws the State view; `null` empties it.
 * @param {State | null} state
 */
export function drawState(state) {
  markNext(state?.next ?? null, state?.status === "error");
  fill(part("variables"), (state?.variables ?? []).map(variableRow));
  part("no-variables").hidden = Boolean(state?.variables.length);
  part("no-variables").textContent = state ? "None yet." : "Press Done editing, then Step.";
  const output = part("output");
  if (output.textContent !== (state?.output ?? "")) {
    output.textContent = state?.output ?? "";
    output.scrollTop = output.scrollHeight;
  }
  part("output-cut").textContent = state?.outputCut
    ? `the first ${grouped(state.outputCut)} bytes are cut`
    : "";
  fill(part("panels"), (state?.panels ?? []).map(drawPanel));
  for (const marked of part("state-view").querySelectorAll("#panels mark, .changed"))
    reveal(marked);
}

/**
 * One variable, marked if it has changed.
 * @param {Variable} variable
 */
function variableRow({ name, value, changed }) {
  return make("tr", changed ? { class: "changed" } : {}, [
    make("th", { scope: "row" }, [name]),
    make("td", {}, [changed ? make("mark", {}, [value]) : value]),
  ]);
}

/**
 * Lists errors and warnings under the program.
 * @param {Problem[]} problems
 * @param {(place: Place) => void} onPlace
 */
export function drawProblems(problems, onPlace) {
  fill(
    part("problems"),
    problems.map(({ warning, message, place, excerpt, helps }) => {
      const where = place ? [" on ", link(`line ${place.line}`, () => onPlace(place))] : [];
      return make("div", { class: `problem ${warning ? "warning" : "error"}` }, [
        make("p", {}, [
          make("strong", {}, [warning ? "Warning" : "Error"]),
          ...where,
          ": ",
          ...withCode(message),
        ]),
        make("pre", { class: "code" }, [excerpt ?? ""]),
        ...helps.map((help) => make("p", {}, ["Help: ", ...withCode(help)])),
      ]);
    }),
  );
}

/**
 * Sets what a message has in backticks as code.
 * @param {string} message
 */
function withCode(message) {
  return message
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 ? make("code", {}, [piece]) : piece));
}

/**
 * Draws one page of the History table.
 * @param {Row[]} rows
 * @param {State | null} state
 * @param {(step: number) => void} onStep
 */
export function drawHistory(rows, state, onStep) {
  const hadFocus = part("rows").contains(document.activeElement);
  fill(
    part("rows"),
    rows.map(({ step, line, next, bindings, output }) => {
      const cells = [`${line ?? ""}`, next, bindings, output].map((text) => make("td", {}, [text]));
      const head = make("th", { scope: "row" }, [
        make("button", { type: "button", class: "link" }, [grouped(step)]),
      ]);
      const row = make("tr", step === state?.step ? { "aria-current": "step" } : {}, [
        head,
        ...cells,
      ]);
      row.addEventListener("click", () => onStep(step));
      return row;
    }),
  );
  const [first, last] = [rows[0]?.step ?? 0, rows.at(-1)?.step ?? 0];
  part("page-range").textContent = state
    ? `Steps ${grouped(first)} to ${grouped(last)}`
    : "Press Done editing first.";
  button("earlier").disabled = first === 0;
  button("later").disabled = last >= (state?.furthest ?? 0);
  const current = part("rows").querySelector("[aria-current]");
  reveal(current ?? part("rows").firstElementChild);
  if (hadFocus) current?.querySelector("button")?.focus();
}
