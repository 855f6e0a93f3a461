// The editor: the program's text with line numbers, its language, its input, and its draft.

import { fill, find, make, notify, part, reveal } from "./dom.js";
import { readDraft, saveDraft } from "./draft.js";

/** @import {Answers, Example, Language, Place, Problem, Program} from "./api.js" */
/** @import {Draft} from "./draft.js" */

const text = find("text", HTMLTextAreaElement);
const input = find("input", HTMLTextAreaElement);
const language = find("language", HTMLSelectElement);
const example = find("example", HTMLSelectElement);

/** @type {Language[]} */
let languages = [];
/** What the text was before the user changed it. */
let origin = "";
/** Each file has a draft of its own. */
let draftName = "";
/** Called when a choice in the header replaces the program or its language. */
let onReplaced = () => {};

/**
 * Opens the draft, or else the file, or else the first example.
 * @param {Answers["start"]} start
 * @param {() => void} replaced
 */
export function openEditor(start, replaced) {
  ({ languages } = start);
  [draftName, onReplaced] = [start.file?.name ?? "", replaced];
  fill(
    language,
    languages.map((each) => make("option", { value: each.id }, [each.title])),
  );
  const draft = readDraft(draftName);
  language.value = start.language;
  if (draft) show(draft);
  if (start.file && start.file.text !== draft?.origin) {
    replace({ ...start.file, input: input.value }, start.language);
  } else if (!draft) {
    replace(examples()[0], start.language);
  }
  offerReplaced();
  listen();
}

/** Reacts to typing and choosing. */
function listen() {
  text.addEventListener("input", changed);
  input.addEventListener("input", changed);
  example.addEventListener("change", () => {
    replace(
      examples().find((each) => each.name === example.value),
      language.value,
    );
  });
  language.addEventListener("change", () => {
    const isOwnWork = draftName !== "" || isEdited();
    if (isOwnWork) setLanguage(language.value);
    else replace(examples()[0], language.value);
  });
}

/**
 * The program as it stands.
 * @returns {Program}
 */
export function program() {
  return { language: language.value, text: text.value, input: input.value };
}

/**
 * Chooses a language for the text as it stands.
 * @param {string} id
 */
export function setLanguage(id) {
  show({ ...program(), language: id, origin });
  onReplaced();
}

/**
 * The title of a language.
 * @param {string} id
 */
export function titleOf(id) {
  return languages.find((each) => each.id === id)?.title ?? id;
}

/**
 * Adds what the user answered during a run to the input box.
 * @param {string} words
 */
export function addInput(words) {
  input.value = `${input.value.trimEnd()} ${words}`.trim();
  changed();
}

/**
 * Tints the lines that have errors or warnings.
 * @param {Problem[]} problems
 */
export function markLines(problems) {
  const bands = problems.flatMap(({ place, warning }) => {
    const band = make("div", { class: `band ${warning ? "warning" : "error"}` });
    band.style.top = `calc(${(place?.line ?? 1) - 1} * var(--row))`;
    return place ? [band] : [];
  });
  fill(part("marks"), bands);
  reveal(bands[0]);
}

/**
 * Selects a place in the text.
 * @param {Place} place
 */
export function select({ line, start, end }) {
  const offset = text.value.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  text.setSelectionRange(offset + start, offset + end);
  text.focus();
}

/** The examples of the chosen language. */
function examples() {
  return languages.find((each) => each.id === language.value)?.examples ?? [];
}

/** Says whether the text holds any work of the user's. */
function isEdited() {
  const isExample = languages.some((each) => each.examples.some((one) => one.text === text.value));
  return text.value.trim() !== "" && text.value !== origin && !isExample;
}

/**
 * Puts in an example or a file. Any work that it displaces can be brought back.
 * @param {Example | undefined} fresh
 * @param {string} id
 */
function replace(fresh, id) {
  if (!fresh) return;
  // With a file open, the origin is always the file's text, which tells when the file changes.
  const freshOrigin = draftName && fresh.name !== draftName ? origin : fresh.text;
  if (isEdited() && text.value !== fresh.text) {
    saveDraft(`replaced:${draftName}`, { ...program(), origin: freshOrigin });
    offerReplaced();
  }
  show({ ...fresh, language: id, origin: freshOrigin });
  onReplaced();
}

/** Offers the work that an example or a changed file replaced, until the user has answered. */
function offerReplaced() {
  const replaced = readDraft(`replaced:${draftName}`);
  if (!replaced) return;
  notify("Text that you typed has been replaced.", (isWanted) => {
    saveDraft(`replaced:${draftName}`, null);
    if (!isWanted) return;
    show(replaced);
    onReplaced();
  });
}

/**
 * Shows a draft.
 * @param {Draft} draft
 */
function show(draft) {
  [language.value, text.value, input.value, origin] = [
    draft.language,
    draft.text,
    draft.input,
    draft.origin,
  ];
  const options = examples().map((each) => make("option", { value: each.name }, [each.name]));
  fill(example, [make("option", { value: "" }, ["Choose…"]), ...options]);
  changed();
}

/** Brings the line numbers, the example's name and the saved draft up to date with the text. */
function changed() {
  const count = text.value.split("\n").length;
  part("numbers").textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
  text.rows = count + 1;
  example.value = examples().find((each) => each.text === text.value)?.name ?? "";
  markLines([]);
  if (!saveDraft(draftName, { ...program(), origin })) {
    notify("The browser cannot keep this draft. Copy it to a file before you leave the page.");
  }
}
