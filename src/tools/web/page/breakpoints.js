// The breakpoints: the margin's buttons, and keeping each on its line through edits.

import { make, part } from "./dom.js";
import { adjust, work } from "./work.js";

/** @type {number[]} The lines on which statements begin, while a program is loaded. */
let statementLines = [];

/**
 * Says where statements begin, and moves each breakpoint down to the first such line.
 * @param {number[]} lines
 */
export function setStatementLines(lines) {
  statementLines = lines;
  const breakpoints = [...new Set(work.breakpoints.map(settled))];
  if (`${breakpoints}` !== `${work.breakpoints}`) adjust({ breakpoints });
}

/**
 * A line's number, as a switch for its breakpoint. Tab reaches one of them; arrows move on.
 * @param {number} line
 * @param {boolean} isTabStop
 * @param {(line: number) => void} bringIntoView
 */
export function breakpointButton(line, isTabStop, bringIntoView) {
  const button = make(
    "button",
    {
      type: "button",
      tabindex: isTabStop ? "0" : "-1",
      "data-key": `${line}`,
      "aria-label": `Breakpoint at line ${line}`,
      "aria-pressed": `${work.breakpoints.includes(line)}`,
    },
    [`${line}`],
  );
  button.addEventListener("click", () => toggle(line));
  button.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    const next = line + (event.key === "ArrowUp" ? -1 : 1);
    bringIntoView(next);
    const found = part("gutter").querySelector(`[data-key="${next}"]`);
    if (found instanceof HTMLElement) found.focus({ preventScroll: true });
  });
  return button;
}

/**
 * Where the breakpoints are once the text is `after`. One whose whole line is deleted goes too.
 * @param {string} after
 * @param {number} caret Tells which of several equal lines was added or removed.
 */
export function breakpointsIn(after, caret) {
  if (work.breakpoints.length === 0) return [];
  const [before, growth] = [work.text, after.length - work.text.length];
  let [start, end] = [0, before.length];
  while (start < caret - Math.max(0, growth) && before[start] === after[start]) start += 1;
  while (end > start && end + growth > start && before[end - 1] === after[end + growth - 1])
    end -= 1;
  const lineAt = (/** @type {number} */ offset) => after.slice(0, offset).split("\n").length;
  const moved = work.breakpoints.flatMap((line) => {
    const first = offsetOfLine(before, line);
    if (first >= end) return [lineAt(first + growth)];
    if (first < start) return [line];
    return offsetOfLine(before, line + 1) <= end ? [] : [lineAt(end + growth)];
  });
  return [...new Set(moved)];
}

/**
 * The offset at which a line starts.
 * @param {string} text
 * @param {number} line
 */
export function offsetOfLine(text, line) {
  return text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
}

/**
 * Sets or clears a line's breakpoint.
 * @param {number} line
 */
function toggle(line) {
  const target = work.breakpoints.includes(line) ? line : settled(line);
  const others = work.breakpoints.filter((each) => each !== target);
  adjust({ breakpoints: others.length < work.breakpoints.length ? others : [...others, target] });
}

/**
 * The first line, from this one down, on which a run can stop.
 * @param {number} line
 */
function settled(line) {
  return statementLines.find((each) => each >= line) ?? line;
}
