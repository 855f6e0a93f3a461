// Texts that come and go: opening a file, saving one, and links that carry a program.

import { call, fieldsOf } from "./api.js";
import { find, link, make, notify, show } from "./dom.js";
import { readTab } from "./draft.js";
import { replaceWith } from "./opening.js";
import { edit, fresh, language, languages, work } from "./work.js";

/** @import {Draft} from "./draft.js" */

/** The command line's limit on a program. */
const MOST_BYTES = 8 << 20;
/** It stands last in a link, so that one which was cut short is noticed. */
const LINK_VERSION = "1";

const chooser = find("chooser", HTMLInputElement);

/** Takes files that are chosen or dropped, and a link in the address, now and later. */
export function listenForTexts() {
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
  window.addEventListener("hashchange", () => followLink(work.edited));
  followLink(readTab()?.draft.edited ?? false);
}

/** Asks for a file to open. */
export const chooseFile = () => chooser.click();

/** Offers the text as a download, with its language's extension. */
export function saveFile() {
  const stem = work.name.replace(/^.*[\\/]|\.\w*$/g, "") || "program";
  const href = URL.createObjectURL(new Blob([work.text]));
  make("a", { href, download: `${stem}.${language()?.extension ?? "txt"}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Copies and shows an address that holds the program, and not the token. */
export async function copyLink() {
  const fields = new URLSearchParams({ ...fieldsOf(work), v: LINK_VERSION });
  const value = `${location.href.replace(/[?#].*/, "")}#${fields}`;
  const field = make("input", { type: "text", readonly: "", "aria-label": "Link", value });
  try {
    await navigator.clipboard.writeText(value);
    notify("The link is copied.", field);
  } catch {
    notify("Copy this link:", field);
    field.select();
  }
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

/**
 * Opens the program in the address. If the tab has work of its own, it only offers to.
 * @param {boolean} hasWork
 */
function followLink(hasWork) {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has("text")) return;
  history.replaceState(null, "", location.href.replace(/#.*/, ""));
  const draft = linked(fields);
  if (!draft) return notify("This link is cut short, or is from a newer simpl.");
  if (!hasWork) return openAsOwn(draft);
  const accept = () => {
    show("notice", false);
    openAsOwn(draft);
  };
  notify("This link holds a program.", link("Open the linked program", accept));
}

/**
 * The program that a link's fields hold, if they are whole.
 * @param {URLSearchParams} fields
 */
function linked(fields) {
  const id = fields.get("language") ?? "";
  const isKnown = languages.length === 0 || languages.some((each) => each.id === id);
  if (fields.get("v") !== LINK_VERSION || !isKnown) return null;
  const files = [...fields].flatMap(([name, text]) =>
    name.startsWith("file:") ? [{ name: name.slice("file:".length), text }] : [],
  );
  return fresh(
    { name: "", text: fields.get("text") ?? "", input: fields.get("input") ?? "", files },
    id,
  );
}

/**
 * Opens a text and puts it in the recent list, since the page could not get it again.
 * @param {Draft} draft
 */
export function openAsOwn(draft) {
  if (replaceWith(draft)) edit({}, "noted");
}
