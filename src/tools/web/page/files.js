// The files that a program may open, each a name and a text typed in the page.

import { fill, link, make, part, show } from "./dom.js";
import { edit, keepAsEarlier, language, onChange, work } from "./work.js";

/** @import {NamedText} from "./api.js" */

/** Shows the files where the language has any use for them. */
export function startFiles() {
  onChange((change) => {
    show("files-card", language()?.opensFiles ?? false);
    if (change === "opened") drawFiles();
  });
}

/** Adds an empty file, with a name from the program if it has one that is still free. */
export function addFile() {
  const quoted = [...work.text.matchAll(/"([^"\n]+\.\w+)"/g)].map((match) => match[1]);
  const name = quoted.find((each) => work.files.every((file) => file.name !== each)) ?? "";
  edit({ files: [...work.files, { name, text: "" }] });
  drawFiles();
  part("files")
    .lastElementChild?.querySelector(name ? "textarea" : "input")
    ?.focus();
}

/** Draws the fields of every file. */
function drawFiles() {
  fill(part("files"), work.files.map(fileFields));
}

/**
 * One file's name, text and button.
 * @param {NamedText} file
 * @param {number} index
 */
function fileFields(file, index) {
  const name = make("input", {
    type: "text",
    "aria-label": `Name of file ${index + 1}`,
    placeholder: "name",
    value: file.name,
  });
  const text = make("textarea", {
    "aria-label": `Text of file ${index + 1}`,
    class: "code",
    rows: "3",
    spellcheck: "false",
  });
  text.value = file.text;
  const remove = link("Remove", () => {
    keepAsEarlier(work);
    edit({ files: work.files.toSpliced(index, 1) });
    part("add-file").focus();
    drawFiles();
  });
  const fields = make("div", { class: "file" }, [name, text, remove]);
  fields.addEventListener("input", () =>
    edit({ files: work.files.with(index, { name: name.value, text: text.value }) }),
  );
  return fields;
}
