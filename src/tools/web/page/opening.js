// Which text is shown: at the start, from the header's choices, and on going back to FILE.

import { call } from "./api.js";
import { fill, find, link, make, notify, part, show } from "./dom.js";
import { fingerprint, readTab, recentTexts } from "./draft.js";
import { launch } from "./transport.js";
import { adjust, fresh, language, languages, onChange, open, present, work } from "./work.js";

/** @import {Answers} from "./api.js" */
/** @import {Draft} from "./draft.js" */

const languageChoice = find("language", HTMLSelectElement);
const exampleChoice = find("example", HTMLSelectElement);

/** @type {Draft | null} The command line's FILE, as it was last read. */
let file = null;

/**
 * Shows the first text, and connects the header. With no answer from the server, the editor
 * still opens and saves.
 * @param {Answers["start"] | null} start
 */
export function openFirst(start) {
  languages.push(...(start?.languages ?? []));
  file = start?.file ? fresh(start.file, start.language) : null;
  onChange(drawHeader);
  languageChoice.addEventListener("change", chooseLanguage);
  exampleChoice.addEventListener("change", () => openExample(work.language, exampleChoice.value));
  const tab = readTab();
  if (file && (tab?.launch !== launch || tab.draft.name === file.name))
    presentFile(file, tab?.draft);
  else
    present(tab?.draft ?? recentTexts()[0]?.draft ?? example(start?.language ?? "simpl") ?? work);
}

/** Reads FILE again, and shows it as it is on disk. */
export async function backToFile() {
  const start = await call("start");
  file = start.file && fresh(start.file, start.language);
  if (file) replaceWith(file);
  part("text").focus();
}

/**
 * Opens a text, and offers a quick way back to work that it takes the place of.
 * @param {Draft} draft
 */
export function replaceWith(draft) {
  const before = { ...work };
  const isOpen = open(draft);
  if (isOpen && before.edited && before.text !== draft.text)
    offerBack("Your text is kept under Recent.", before);
  return isOpen;
}

/**
 * Shows FILE with the latest edits, unless it has changed on disk since they were made.
 * @param {Draft} onDisk
 * @param {Draft | undefined} ofTab
 */
function presentFile(onDisk, ofTab) {
  const drafts = [ofTab, ...recentTexts().map((entry) => entry.draft)];
  const latest = drafts.find((draft) => draft?.name === onDisk.name && !isExample(draft.text));
  if (latest?.origin === onDisk.origin) return present(latest);
  present({ ...onDisk, input: latest?.input ?? "", files: latest?.files ?? [] });
  if (latest?.edited && latest.text !== onDisk.text) {
    offerBack(`${onDisk.name} has changed on disk. Your edits are kept under Recent.`, latest);
  }
}

/**
 * Shows a message, with a button that opens a text again.
 * @param {string} message
 * @param {Draft} draft
 */
function offerBack(message, draft) {
  notify(
    message,
    link("Bring my text back", () => open(draft) && show("notice", false)),
  );
}

/** Keeps the user's own text in the new language, but swaps an example for one of that language. */
function chooseLanguage() {
  if (work.edited || !isExample(work.text) || work.name === file?.name) {
    adjust({ language: languageChoice.value }, "edited");
  } else {
    openExample(languageChoice.value);
  }
}

/**
 * Opens the example with a name, or else the language's first.
 * @param {string} id
 * @param {string} [name]
 */
function openExample(id, name) {
  const chosen = example(id, name);
  if (chosen) replaceWith(chosen);
}

/**
 * That example as a draft.
 * @param {string} id
 * @param {string} [name]
 */
function example(id, name) {
  const examples = languages.find((each) => each.id === id)?.examples ?? [];
  const found = examples.find((each) => name === undefined || each.name === name);
  return found && fresh(found, id);
}

/**
 * Says whether a text is one of the examples, unchanged.
 * @param {string} text
 */
function isExample(text) {
  return languages.some((each) => each.examples.some((one) => one.text === text));
}

/** Brings the choices and the text's name up to date. */
function drawHeader() {
  const examples = language()?.examples ?? [];
  if (
    languageChoice.value !== work.language ||
    exampleChoice.dataset["language"] !== work.language
  ) {
    const known = languages.length > 0 ? languages : [{ id: work.language, title: work.language }];
    fill(
      languageChoice,
      known.map(({ id, title }) => make("option", { value: id }, [title])),
    );
    const options = examples.map(({ name }) => make("option", { value: name }, [name]));
    fill(exampleChoice, [make("option", { value: "" }, ["Choose…"]), ...options]);
    languageChoice.value = exampleChoice.dataset["language"] = work.language;
  }
  exampleChoice.value = examples.find((each) => each.text === work.text)?.name ?? "";
  const isChanged = work.name !== "" && fingerprint(work.text) !== work.origin;
  part("name").textContent = isChanged ? `${work.name}, edited` : work.name;
  part("to-file").textContent = `Back to ${file?.name}`;
  show("to-file", file !== null && (work.name !== file.name || work.text !== file.text));
}
