// Files that come and go through the browser: opening one, and downloading the text.

import { MOST_BYTES, call } from "./api.js";
import { openAsOwn } from "./choosing.js";
import { find, make, notify } from "./dom.js";
import { fresh, withoutFolders } from "./draft.js";
import { language, languages, work } from "./work.js";

const chooser = find("chooser", HTMLInputElement);

/** Takes files that are chosen or dropped. */
export function listenForFiles() {
  chooser.addEventListener("change", () =>
    openFile(chooser.files?.[0]).finally(() => (chooser.value = "")),
  );
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const dropped = event.dataTransfer?.files[0];
    if (dropped) event.preventDefault();
    void openFile(dropped);
  });
}

/** Asks for a file to open. */
export const chooseFile = () => chooser.click();

/** Offers the text as a download. */
export function download() {
  const href = URL.createObjectURL(new Blob([work.text]));
  make("a", { href, download: fileName() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The program's name with its language's extension, unless it has one such as `.wl` or `.java`. */
function fileName() {
  const name = withoutFolders(work.name) || "program";
  const extension = /\.([a-z]+)$/i.exec(name)?.[1];
  const namesALanguage = languages.some((each) => each.extension === extension);
  if (extension && !namesALanguage) return name;
  return `${name.replace(/\.[a-z]+$/i, "")}.${language()?.extension ?? "txt"}`;
}

/**
 * Opens a file, whose encoding and language the Rust side works out.
 * @param {File | undefined} file
 */
async function openFile(file) {
  if (!file) return;
  if (file.size > MOST_BYTES) return notify(`${file.name} is too large: the limit is 8 MiB.`);
  const digits = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  const decoded = await call("decode", { name: file.name, bytes: digits.join("") });
  if ("problem" in decoded) return notify(`${decoded.problem}.`);
  // Two dialects share an extension, and then the one already chosen stays.
  const named = languages.find((each) => each.id === decoded.language);
  const id = !named || named.extension === language()?.extension ? work.language : named.id;
  openAsOwn(fresh({ name: file.name, text: decoded.text }, id));
}
