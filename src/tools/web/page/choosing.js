// Opens other programs: examples from the header, new ones, and those that come from outside.

import { fill, find, link, make, notify, part, say } from "./dom.js";
import { fresh, isBlank, isSame } from "./draft.js";
import { freeName, listPrograms, readProgram } from "./programs.js";
import { edit, language, languages, onChange, open, tryLanguage, work } from "./work.js";

/** @import {Draft} from "./draft.js" */

const languageChoice = find("language", HTMLSelectElement);
const exampleChoice = find("example", HTMLSelectElement);

/** Connects the header's two choices. */
export function startChoices() {
  onChange(drawChoices);
  languageChoice.addEventListener("change", chooseLanguage);
  exampleChoice.addEventListener("change", chooseExample);
}

/**
 * A language's examples, as drafts.
 * @param {string} id
 */
export function examplesOf(id) {
  const examples = languages.find((each) => each.id === id)?.examples ?? [];
  return examples.map((example) => ({ ...fresh(example, id), isExample: true }));
}

/** Starts an empty program in the present language, unless one is open. */
export function newProgram() {
  const isStarted = work.key !== "" && work.path === "" && isBlank(work);
  const isOpen = isStarted || open(fresh({ name: freeName(), text: "" }, work.language));
  if (!isOpen) return;
  edit({}, "noted");
  part("text").focus();
}

/**
 * Opens a program from outside, and lists it unless the page has it already. Says whether it did.
 * @param {Draft} draft
 */
export function openAsOwn(draft) {
  const known = [...examplesOf(draft.language), ...listPrograms()].find(
    (each) => isSame(each, draft) && each.language === draft.language,
  );
  const isOpen = replaceWith(known ?? { ...draft, name: draft.name || freeName() });
  if (isOpen && !known) edit({}, "noted");
  return isOpen;
}

/**
 * Opens a program, and offers a quick way back to one of the user's that it takes the place of.
 * @param {Draft} draft
 */
function replaceWith(draft) {
  const before = { ...work };
  const isOpen = open(draft);
  if (isOpen && before.key !== "" && before.key !== work.key) {
    const back = link("Bring my text back", () => open(readProgram(before.key) ?? before));
    notify(`${before.name} is kept under Programs.`, back);
  }
  return isOpen;
}

/** Swaps an example for one of the chosen language. The user's own text stays. */
function chooseLanguage() {
  const [first] = examplesOf(languageChoice.value);
  if (work.isExample && first) open(first);
  else tryLanguage(languageChoice.value);
}

/** Opens the chosen example. */
function chooseExample() {
  const chosen = examplesOf(work.language).find(({ name }) => name === exampleChoice.value);
  if (chosen) replaceWith(chosen);
}

/** Brings the choices and the program's name up to date. */
function drawChoices() {
  if (exampleChoice.dataset["language"] !== work.language) {
    const known = languages.length > 0 ? languages : [{ id: work.language, title: work.language }];
    const titles = known.map(({ id, title }) => option(id, title));
    const names = (language()?.examples ?? []).map(({ name }) => option(name, name));
    fill(languageChoice, titles);
    fill(exampleChoice, [option("", "Choose…"), ...names]);
    exampleChoice.dataset["language"] = work.language;
  }
  languageChoice.value = work.language;
  exampleChoice.value = work.isExample ? work.name : "";
  say("name", work.name);
}

/**
 * One of a choice's options.
 * @param {string} value
 * @param {string} text
 */
function option(value, text) {
  return make("option", { value }, [text]);
}
