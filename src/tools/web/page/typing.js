// What Tab and Enter do in a text area.

import { beforeEdit, endStep } from "./undo.js";

const INDENT = "  ";

/**
 * Makes Tab indent, unless Escape came just before it, and Enter keep the indent.
 * @param {HTMLTextAreaElement} area
 */
export function helpTyping(area) {
  let mayLeave = false;
  area.addEventListener("keydown", (event) => {
    if (event.key === "Shift" || event.isComposing) return;
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    const isTab = event.key === "Tab" && !mayLeave;
    mayLeave = event.key === "Escape";
    if (!isPlain || !(isTab || event.key === "Enter")) return;
    event.preventDefault();
    if (isTab) indent(area, event.shiftKey);
    else
      type(
        area,
        `\n${/^[ \t]*/.exec(area.value.slice(lineStart(area), area.selectionStart))?.[0]}`,
      );
  });
}

/**
 * Replaces the selection as if the text were typed, in one step for Undo.
 * @param {HTMLTextAreaElement} area
 * @param {string} text
 */
export function type(area, text) {
  area.focus();
  endStep(area);
  beforeEdit(area);
  // No newer interface keeps the caret in view and tells the area's listeners, as typing does.
  document.execCommand(text === "" ? "delete" : "insertText", false, text);
  endStep(area);
}

/**
 * Indents at the caret, or else shifts the selected lines one way or the other.
 * @param {HTMLTextAreaElement} area
 * @param {boolean} isBackwards
 */
function indent(area, isBackwards) {
  const [start, { selectionStart, selectionEnd, value }] = [lineStart(area), area];
  const isCaret = selectionStart === selectionEnd;
  if (isCaret && !isBackwards) return type(area, INDENT);
  const end = isCaret ? `${value}\n`.indexOf("\n", start) : selectionEnd;
  const lines = value.slice(start, end);
  const shifted = isBackwards
    ? lines.replace(/^( {1,2}|\t)/gm, "")
    : lines.replace(/^(?=.)/gm, INDENT);
  if (shifted === lines) return;
  area.setSelectionRange(start, end);
  type(area, shifted);
  const caret = Math.max(start, selectionStart + shifted.length - lines.length);
  area.setSelectionRange(isCaret ? caret : start, isCaret ? caret : start + shifted.length);
}

/**
 * The offset of the line on which the selection starts.
 * @param {HTMLTextAreaElement} area
 */
function lineStart({ value, selectionStart }) {
  return value.slice(0, selectionStart).lastIndexOf("\n") + 1;
}
