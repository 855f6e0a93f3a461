// The two dialogs: the recent texts, and the language's reference.

import { fill, find, link, make, part } from "./dom.js";
import { KEPT_TEXTS, recentTexts, removeText } from "./draft.js";
import { adjust, language, languages, open } from "./work.js";

/** @import {Entry} from "./draft.js" */

/** Characters shown of each recent text. */
const PREVIEW = 120;

const dialog = find("dialog", HTMLDialogElement);

/** Closes whichever is open. */
export const closeDialog = () => dialog.close();

/** Lists the recent texts. */
export function showRecent() {
  const rows = recentTexts().map(recentRow);
  showDialog("Recent texts", [
    make("p", { class: "empty" }, [
      `This browser keeps your last ${KEPT_TEXTS} texts. Opening one leaves the others as they are.`,
    ]),
    rows.length > 0
      ? make("ul", { id: "texts" }, rows)
      : make("p", { class: "empty" }, ["None yet."]),
  ]);
}

/** Shows the chosen language on one screen. */
export function showReference() {
  const rows = (language()?.reference ?? []).map(([form, meaning]) =>
    make("tr", {}, [
      make("th", { scope: "row", class: "code" }, [form]),
      make("td", {}, [meaning]),
    ]),
  );
  showDialog(`Reference: ${language()?.title ?? "none"}`, [
    make("table", {}, [make("tbody", {}, rows)]),
  ]);
}

/**
 * One recent text: its start, which opens it; what it is; and a way to remove it.
 * @param {Entry} entry
 */
function recentRow({ draft, time }) {
  const start =
    draft.text
      .trim()
      .slice(0, PREVIEW)
      .replace(/\s*\n\s*/g, " ⏎ ") || "(no program)";
  const opener = link(start, () => open(draft) && closeDialog());
  opener.className = "opener code";
  const title = languages.find((each) => each.id === draft.language)?.title ?? draft.language;
  const facts = [draft.name, title, time > 0 ? new Date(time).toLocaleString() : ""];
  const remove = link("Remove", () => {
    if (!confirm("Remove this text for good?")) return;
    removeText(draft);
    adjust({}, "noted");
    showRecent();
    part("dialog-body").focus();
  });
  return make("li", {}, [opener, make("small", {}, [facts.filter(Boolean).join(" · ")]), remove]);
}

/**
 * Fills the dialog, and opens it.
 * @param {string} title
 * @param {Node[]} content
 */
function showDialog(title, content) {
  part("dialog-title").textContent = title;
  fill(part("dialog-body"), content);
  if (!dialog.open) dialog.showModal();
}
