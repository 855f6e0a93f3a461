// What is seen of the program. The text area itself is transparent: behind it, only the rows in
// view are drawn, with their colours and marks, so a long program costs no more than a short one.

import { breakpointButton } from "./breakpoints.js";
import { coloured } from "./colours.js";
import { fill, fillRows, find, make, part } from "./dom.js";
import { language, work } from "./work.js";

/** @import {Place} from "./api.js" */

/**
 * A marked place, with its classes. Where two overlap, the earlier in the list is seen.
 * @typedef {{place: Place, kind: string, label?: string}} Mark
 * @typedef {{line: number, text: string, kind: string}} Note A text that stands after a line.
 */

/** Pixels: a row's height, as in `editor.css`, and the room kept beside a mark. */
const [ROW, SIDE] = [24, 24];
/** Rows drawn beyond each edge of the view. */
const SPARE = 3;

const area = find("text", HTMLTextAreaElement);

/** @type {Mark[]} */
let marks = [];
/** @type {Note[]} */
let notes = [];
/** @type {Map<number, number>} Each line's instruction number, in a language that jumps by them. */
let instructions = new Map();
/** The text as last drawn, and its lines. */
let drawn = { text: "", lines: [""] };
/** The scroll position that was drawn last, and whether anything else has changed since. */
let drawnAt = "";
let isStale = false;

/** Draws afresh whenever the view moves or changes size. */
export function startListing() {
  area.addEventListener("scroll", drawIfStale);
  window.addEventListener("resize", redraw);
  part("gutter").addEventListener("wheel", (event) => (area.scrollTop += event.deltaY), {
    passive: true,
  });
}

/** Has the listing drawn again: once, when all that the present event changes has changed. */
export function redraw() {
  isStale = true;
  queueMicrotask(drawIfStale);
}

/**
 * Replaces the marks and the notes.
 * @param {Mark[]} newMarks
 * @param {Note[]} newNotes
 */
export function setMarks(newMarks, newNotes) {
  marks = newMarks;
  notes = newNotes;
  redraw();
}

/**
 * Numbers the lines that have instructions, from `first`; `null` takes the numbers away.
 * @param {number[]} lines
 * @param {number | null} first
 */
export function numberInstructions(lines, first) {
  instructions = new Map(first === null ? [] : lines.map((line, index) => [line, first + index]));
}

/**
 * Scrolls down and across until a place is in view.
 * @param {Place} place
 */
export function revealPlace({ line, start, end }) {
  revealLine(line);
  const text = lines()[line - 1] ?? "";
  const [left, right] = [widthOf(text.slice(0, start)), widthOf(text.slice(0, end))];
  const room = area.clientWidth - SIDE;
  if (left < area.scrollLeft || Math.min(right, left + room / 2) > area.scrollLeft + room) {
    area.scrollLeft = right < room ? 0 : left - SIDE;
  } else if (right > area.scrollLeft + room) {
    area.scrollLeft = Math.min(left - SIDE, right - room);
  }
  redraw();
}

/** The lines of the present text. */
function lines() {
  if (drawn.text !== work.text) drawn = { text: work.text, lines: work.text.split("\n") };
  return drawn.lines;
}

/** Draws the listing, unless it is up to date. */
function drawIfStale() {
  const position = `${area.scrollTop} ${area.scrollLeft}`;
  if (!isStale && position === drawnAt) return;
  isStale = false;
  drawnAt = position;
  drawListing();
}

/** Draws as many rows as the window could show, and their margins. */
function drawListing() {
  const digits = Math.max(2, `${lines().length}`.length);
  part("editor").style.setProperty(
    "--digits",
    `${instructions.size > 0 ? 2 * digits + 2 : digits}`,
  );
  const top = Math.floor(area.scrollTop / ROW) + 1;
  const first = Math.max(1, top - SPARE);
  const last = Math.min(lines().length, top + Math.ceil(innerHeight / ROW) + SPARE);
  const numbers = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  fill(part("listing"), numbers.map(row));
  fillRows(
    part("gutter"),
    numbers.map((line) => margin(line, line === top)),
  );
  part("editor").style.setProperty("--down", `${(first - 1) * ROW - area.scrollTop}px`);
  part("editor").style.setProperty("--across", `${-area.scrollLeft}px`);
}

/**
 * Scrolls until a line is in view.
 * @param {number} line
 */
function revealLine(line) {
  const top = (line - 1) * ROW;
  if (top < area.scrollTop || top + 2 * ROW > area.scrollTop + area.clientHeight) {
    area.scrollTop = top - area.clientHeight / 3;
  }
}

/**
 * How wide a text is when drawn, tabs and wide characters included.
 * @param {string} text
 */
function widthOf(text) {
  part("ruler").textContent = text;
  return part("ruler").offsetWidth;
}

/**
 * A line's margin: its breakpoint, and any instruction number.
 * @param {number} line
 * @param {boolean} isTabStop
 */
function margin(line, isTabStop) {
  const button = breakpointButton(line, isTabStop, (neighbour) => {
    revealLine(neighbour);
    drawIfStale();
  });
  const number = instructions.has(line) ? `#${instructions.get(line)}` : "";
  return make("div", {}, [
    button,
    ...(instructions.size > 0 ? [make("span", { class: "instruction" }, [number])] : []),
  ]);
}

/**
 * One line, cut where its marks start and end, and then its notes.
 * @param {number} line
 */
function row(line) {
  const own = marks.filter((mark) => mark.place.line === line);
  // A mark at the end of a line, where something is missing, needs a character to stand on.
  const text = `${lines()[line - 1]}${own.length > 0 ? " " : ""}`;
  const pieces = stretches(text.length, own).flatMap(({ start, end, mark }) => {
    const content = coloured(text.slice(start, end), language());
    if (!mark) return content;
    const tag = mark.kind.includes("next") ? "mark" : "span";
    return [make(tag, { class: mark.kind, "data-label": mark.label ?? "" }, content)];
  });
  for (const note of notes) {
    if (note.line === line) pieces.push(make("span", { class: note.kind }, [note.text]));
  }
  return make("div", { class: own[0] ? `row ${own[0].kind}` : "row" }, [make("div", {}, pieces)]);
}

/**
 * Cuts a line into stretches, each with the mark that is seen on it, if any.
 * @param {number} length
 * @param {Mark[]} own
 */
function stretches(length, own) {
  const endOf = (/** @type {Mark} */ { place }) => Math.max(place.end, place.start + 1);
  const edges = new Set([length, ...own.flatMap((mark) => [mark.place.start, endOf(mark)])]);
  /** @type {{start: number, end: number, mark: Mark | undefined}[]} */
  const found = [];
  for (const end of [...edges].sort((one, other) => one - other)) {
    const last = found.at(-1);
    const start = last?.end ?? 0;
    const mark = own.find((each) => each.place.start <= start && start < endOf(each));
    if (last && last.mark === mark) last.end = end;
    else found.push({ start, end, mark });
  }
  return found;
}
