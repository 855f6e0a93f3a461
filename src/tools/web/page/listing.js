// The loaded program's lines, with breakpoints in the margin and the next instruction marked.

import { fill, make, part, reveal } from "./dom.js";

/** @import {Place} from "./api.js" */

const listing = part("listing");

/** @type {Set<number>} */
export const breakpoints = new Set();
/** @type {string[]} */
let lines = [];
/** @type {HTMLButtonElement[]} */
let buttons = [];

/**
 * Lists a program. Breakpoints stay on those lines where a statement still begins.
 * @param {string} text
 * @param {number[]} statementLines
 */
export function showListing(text, statementLines) {
  const canBreak = new Set(statementLines);
  for (const line of breakpoints) if (!canBreak.has(line)) breakpoints.delete(line);
  lines = text.replace(/\n$/, "").split("\n");
  buttons = [];
  fill(
    listing,
    lines.map((line, index) => {
      const number = index + 1;
      const margin = canBreak.has(number)
        ? breakpointButton(number)
        : make("span", { class: "margin" }, [`${number}`]);
      return make("li", {}, [margin, make("span", {}, [line])]);
    }),
  );
}

/**
 * Marks what runs next, or what failed.
 * @param {Place | null} place
 * @param {boolean} failed
 */
export function markNext(place, failed) {
  const old = listing.querySelector("[aria-current]");
  old?.removeAttribute("aria-current");
  old?.lastElementChild?.replaceChildren(old.lastElementChild.textContent ?? "");
  listing.classList.toggle("failed", failed);
  if (!place) return;
  const [row, line] = [listing.children[place.line - 1], lines[place.line - 1] ?? ""];
  const marked = make("mark", {}, [line.slice(place.start, place.end)]);
  row?.setAttribute("aria-current", "step");
  row?.lastElementChild?.replaceChildren(line.slice(0, place.start), marked, line.slice(place.end));
  reveal(row);
}

/**
 * A line's number, as a switch for its breakpoint. Tab reaches the first; arrows move on.
 * @param {number} line
 */
function breakpointButton(line) {
  const position = buttons.length;
  const button = make(
    "button",
    {
      type: "button",
      class: "margin",
      tabindex: position === 0 ? "0" : "-1",
      "aria-label": `Breakpoint at line ${line}`,
      "aria-pressed": `${breakpoints.has(line)}`,
    },
    [`${line}`],
  );
  button.addEventListener("click", () => {
    if (!breakpoints.delete(line)) breakpoints.add(line);
    button.setAttribute("aria-pressed", `${breakpoints.has(line)}`);
  });
  button.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    buttons[position + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
  });
  buttons.push(button);
  return button;
}
