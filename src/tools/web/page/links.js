// Links that carry a program, and a moment of its run. `docs/page.md` gives the formats.

import { MOST_BYTES } from "./api.js";
import { openAsOwn } from "./choosing.js";
import { grouped, link, make, notify, notifyUntilDismissed, show } from "./dom.js";
import { asDraft } from "./draft.js";
import { TooLarge, pack, unpack } from "./packing.js";
import { current, loaded } from "./session.js";
import { adjust, languages, work } from "./work.js";

/** @import {Draft} from "./draft.js" */
/** @typedef {{draft: Draft, step: number | null}} Linked */

/** Characters that a chat may allow in one message. */
const CHAT_MESSAGE = 2000;
/** An address with a program in it, perhaps in brackets or quotes; and the part after its `#`. */
const PASTED_LINK = /^\W?(?:https?|file):[^#]*#((?:.*&)?text=.*)$/;
const DAMAGED = "This link is cut short, or is from a newer simpl.";

/**
 * Takes a link in the address, now and later, and one that is pasted anywhere in the page.
 * @param {boolean} hadWork Whether the tab had a program of the user's before this visit.
 */
export function listenForLinks(hadWork) {
  window.addEventListener("hashchange", () => followAddress(work.key !== ""));
  document.addEventListener("paste", (event) => {
    // Mail may have broken it into lines.
    const pasted = event.clipboardData?.getData("text").replace(/\s+/g, "") ?? "";
    const fragment = PASTED_LINK.exec(pasted)?.[1];
    if (!fragment) return;
    event.preventDefault();
    void readLink(fragment).then(openLinked);
  });
  void followAddress(hadWork);
}

/** Copies and shows an address that holds the program as it stands, and not the token. */
export async function copyLink() {
  const { name, language, text, files, breakpoints } = work;
  const input = current()?.input ?? work.input;
  const step = current()?.state.step;
  const content = JSON.stringify({ name, language, text, input, files, breakpoints, step });
  if (new Blob([content]).size > MOST_BYTES) return notify("This is too large for a link.");
  // The version stands last, so that a link which was cut short is noticed.
  const value = `${location.href.replace(/[?#].*/, "")}#text=${await pack(content)}&v=2`;
  const field = make("input", { type: "text", readonly: "", "aria-label": "Link", value });
  try {
    await navigator.clipboard.writeText(value);
    notify(`The link is copied.${caveats(value)}`, field);
  } catch {
    notify(`Copy this link.${caveats(value)}`, field);
    field.select();
  }
}

/**
 * What a user should know before sending a link.
 * @param {string} address
 */
function caveats(address) {
  const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  let said = "";
  if (location.protocol === "file:" || isLoopback) {
    said += " It opens only on this computer, but anyone can paste it into their own simpl page.";
  }
  if (address.length > CHAT_MESSAGE) {
    said += ` It has ${grouped(address.length)} characters, and a chat may cut it short.`;
  }
  return said;
}

/**
 * Opens the program in the address. If the tab has work of its own, it only offers to.
 * @param {boolean} hasWork
 */
async function followAddress(hasWork) {
  const fragment = location.hash.slice(1);
  if (!new URLSearchParams(fragment).has("text")) return;
  history.replaceState(null, "", location.href.replace(/#.*/, ""));
  const linked = await readLink(fragment);
  if (!hasWork) return openLinked(linked);
  const accept = link("Open the linked program", () => {
    show("notice", false);
    return openLinked(linked);
  });
  notifyUntilDismissed("This link holds a program.", accept);
}

/**
 * Opens a link's program with its breakpoints, and goes to its step if it has one.
 * @param {Linked} linked
 */
async function openLinked({ draft, step }) {
  const isOpen = openAsOwn(draft);
  if (!isOpen) return;
  if (draft.breakpoints.length > 0) adjust({ breakpoints: draft.breakpoints });
  if (step !== null) await (await loaded())?.head(step);
}

/**
 * What a link holds. A failure's message is for the user to read.
 * @param {string} fragment
 * @returns {Promise<Linked>}
 */
async function readLink(fragment) {
  const fields = new URLSearchParams(fragment);
  // Whatever follows the version's digits is the sentence that the link stood in.
  const version = parseInt(fields.get("v") ?? "");
  if (version !== 1 && version !== 2) throw new Error(DAMAGED);
  const given = version === 1 ? firstVersion(fields) : await secondVersion(fields);
  const { name, language, text, input, files, breakpoints, step } = given;
  // These and no more: a link must not be able to say that it is FILE, or a listed program.
  const draft = asDraft({ name, language, text, input, files, breakpoints });
  const isKnown = languages.length === 0 || languages.some((each) => each.id === language);
  if (!draft || !isKnown) throw new Error(DAMAGED);
  return { draft, step: Number.isSafeInteger(step) && step >= 0 ? step : null };
}

/**
 * The fields of a link that is a plain form.
 * @param {URLSearchParams} fields
 */
function firstVersion(fields) {
  const files = [...fields].flatMap(([name, text]) =>
    name.startsWith("file:") ? [{ name: name.slice("file:".length), text }] : [],
  );
  return { input: "", ...Object.fromEntries(fields), name: "", files, breakpoints: [] };
}

/**
 * The fields of a link that is packed JSON.
 * @param {URLSearchParams} fields
 */
async function secondVersion(fields) {
  try {
    return Object(JSON.parse(await unpack(fields.get("text") ?? "", MOST_BYTES)));
  } catch (failure) {
    const isTooLarge = failure instanceof TooLarge;
    throw new Error(isTooLarge ? "This link holds too much: the limit is 8 MiB." : DAMAGED);
  }
}
