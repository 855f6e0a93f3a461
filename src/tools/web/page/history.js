// The History view: a page of steps, each statement beside its reason and its effects.

import { enable, fill, grouped, make, part, reveal, say } from "./dom.js";

/** @import {Row} from "./api.js" */
/** @import {Player} from "./player.js" */

/** The table's length, its first step, and a count that tells late answers from new. */
export const page = { steps: 1, first: 0, requests: 0 };

/**
 * Shows the page that has a step on it, if the table is in view and the run is not racing.
 * @param {Player | null} player
 * @param {number} step
 */
export async function showHistory(player, step = player?.state.step ?? 0) {
  if (part("history-view").hidden || (player?.isRunning && player.state.stop === "unfinished"))
    return;
  const request = ++page.requests;
  page.first = step - (step % page.steps);
  const rows = (await player?.rows(page.first, page.first + page.steps - 1)) ?? [];
  if (request !== page.requests) return;
  fill(part("rows"), player ? rows.map((row) => historyRow(row, player)) : []);
  const last = rows.at(-1)?.step ?? 0;
  say(
    "page-range",
    player ? `Steps ${grouped(page.first)} to ${grouped(last)}` : "Press Step or Run.",
  );
  enable("earlier", page.first > 0);
  enable("later", last < (player?.state.furthest ?? 0));
  reveal(part("rows").querySelector("[aria-current]") ?? part("rows").firstElementChild);
}

/**
 * One step. A click on it goes there.
 * @param {Row} row
 * @param {Player} player
 */
function historyRow({ step, ranLine, ran, why, bindings, output, failure }, player) {
  const button = make("button", { type: "button", class: "link", "data-key": `${step}` }, [
    grouped(step),
  ]);
  const effect = failure ? `error: ${failure}` : bindings;
  const texts = [`${ranLine ?? ""}`, ran, why.join("\n"), effect, output];
  const cells = texts.map((text) => make("td", {}, [text]));
  const element = make("tr", {}, [make("th", { scope: "row" }, [button]), ...cells]);
  if (step === player.state.step) element.setAttribute("aria-current", "step");
  element.addEventListener("click", () => player.head(step));
  return element;
}
