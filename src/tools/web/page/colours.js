// Colours a line of code, by the keywords and the comment sign that the Rust side gives.

import { make } from "./dom.js";

/** @import {Language} from "./api.js" */

/** Characters of one stretch that are coloured; the rest is plain. */
const COLOURED = 3000;
/** A string, a word or number, or any one other character. */
const TOKEN = /"[^"]*"?|[\w.]+|[^]/g;

/**
 * A stretch of a line as text and coloured elements.
 * @param {string} text
 * @param {Language | undefined} language
 */
export function coloured(text, language) {
  /** @type {(Node | string)[]} */
  const pieces = [];
  let done = 0;
  for (const { 0: token, index } of text.slice(0, COLOURED).matchAll(TOKEN)) {
    const isComment = language?.comment && text.startsWith(language.comment, index);
    const kind = isComment ? "comment" : kindOf(token, language);
    if (!kind) continue;
    const end = isComment ? text.length : index + token.length;
    pieces.push(text.slice(done, index), make("span", { class: kind }, [text.slice(index, end)]));
    done = end;
    if (isComment) break;
  }
  return [...pieces, text.slice(done)];
}

/**
 * The class of a token's colour; empty if it has none.
 * @param {string} token
 * @param {Language | undefined} language
 */
function kindOf(token, language) {
  if (token.startsWith('"')) return "string";
  if (/^\d[\d.]*$/.test(token)) return "number";
  const folded = (/** @type {string} */ word) =>
    language?.ignoresCase ? word.toLowerCase() : word;
  return /^\w/.test(token) && language?.keywords.some((word) => folded(word) === folded(token))
    ? "keyword"
    : "";
}
