// Switches views, and draws the State view: the variables, the output, and a language's pictures.

import { fill, fillRows, grouped, make, part, reveal, say } from "./dom.js";
import { drawPanel } from "./pictures.js";
import { language } from "./work.js";

/** @import {State, Variable} from "./api.js" */

/** Variables listed, besides as many again that have changed or are watched. */
const LISTED = 300;

/** @type {Set<string>} The names whose change stops a run. */
export const watches = new Set();

/**
 * Shows one of the views beside the program.
 * @param {"state" | "history" | "reference"} chosen
 */
export function showView(chosen) {
  for (const view of ["state", "history", "reference"]) {
    part(`${view}-view`).hidden = view !== chosen;
    part(`${view}-tab`).setAttribute("aria-selected", `${view === chosen}`);
  }
}

/**
 * Draws the State view; `null` empties it.
 * @param {State | null} state
 */
export function drawState(state) {
  const [variablesTitle, outputTitle] = language()?.titles ?? ["Variables", "Output"];
  say("variables-title", variablesTitle);
  say("output-title", outputTitle);
  drawVariables(state);
  drawOutput(state?.output ?? "", state?.outputCut ?? 0);
  fill(part("panels"), (state?.panels ?? []).map(drawPanel));
  for (const marked of part("panels").querySelectorAll("mark")) reveal(marked);
}

/**
 * Lists the variables, and brings the first that has changed into view.
 * @param {State | null} state
 */
function drawVariables(state) {
  const all = state?.variables ?? [];
  const matters = (/** @type {Variable} */ each) => each.changed || watches.has(each.name);
  const listed = all.filter((each, index) => index < LISTED || matters(each)).slice(0, 2 * LISTED);
  fillRows(part("variables"), listed.map(variableRow));
  const rest = all.length > listed.length ? `And ${grouped(all.length - listed.length)} more.` : "";
  say("no-variables", all.length > 0 ? rest : state ? "None yet." : "Press Step or Run.");
  reveal(part("variables").querySelector(".changed"));
}

/**
 * One variable, marked if it has changed. Its name switches a watch on it.
 * @param {Variable} variable
 */
function variableRow({ name, value, changed }) {
  const button = make(
    "button",
    {
      type: "button",
      class: "watch",
      title: "Stop when it changes",
      "data-key": name,
      "aria-pressed": `${watches.has(name)}`,
    },
    [name],
  );
  const row = make("tr", changed ? { class: "changed" } : {}, [
    make("th", { scope: "row" }, [button]),
    make("td", {}, [changed ? make("mark", {}, [value]) : value]),
  ]);
  button.addEventListener("click", () => {
    if (!watches.delete(name)) watches.add(name);
    button.setAttribute("aria-pressed", `${watches.has(name)}`);
  });
  return row;
}

/**
 * Shows the output. It follows new lines, unless the user has scrolled up to read.
 * @param {string} text
 * @param {number} cut
 */
function drawOutput(text, cut) {
  const output = part("output");
  if (output.textContent !== text) {
    const isAtEnd = output.scrollTop + output.clientHeight >= output.scrollHeight - 2;
    output.textContent = text;
    if (isAtEnd) output.scrollTop = output.scrollHeight;
  }
  say("output-cut", cut ? `the first ${grouped(cut)} bytes are cut` : "");
}
