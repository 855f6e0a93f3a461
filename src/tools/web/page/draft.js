// A program as the page holds it, and how to tell whether something stored or linked is one.

/** @import {NamedText, Program} from "./api.js" */

/**
 * @typedef {object} Facts
 * @property {string} key Its entry in the list of programs; empty if it has none.
 * @property {string} name
 * @property {number[]} breakpoints
 * @property {boolean} isExample An example that nobody has changed yet.
 * @property {string} path The command line's FILE that it stands for, if any.
 * @property {string} origin The fingerprint of the text that FILE had when this last matched it.
 */

/**
 * @typedef {Program & Facts} Draft
 * @typedef {Pick<Draft, "text" | "input" | "files">} Content
 */

/**
 * A text as a program that is in no list yet.
 * @param {NamedText & Partial<Program>} given
 * @param {string} language
 * @returns {Draft}
 */
export function fresh({ name, text, input = "", files = [] }, language) {
  const facts = { key: "", breakpoints: [], isExample: false, path: "", origin: "" };
  return { name, language, text, input, files, ...facts };
}

/**
 * A stored or linked object as a draft, if it is a whole one.
 * @param {Partial<Draft>} given
 * @returns {Draft | null}
 */
export function asDraft(given) {
  const { name, language, text, input, files = [], breakpoints = [] } = given;
  if (typeof name !== "string" || typeof language !== "string") return null;
  if (typeof text !== "string" || typeof input !== "string") return null;
  if (!Array.isArray(files) || !files.every(isFile) || !Array.isArray(breakpoints)) return null;
  return {
    ...fresh({ name, text, input, files }, language),
    breakpoints: breakpoints.filter((line) => Number.isSafeInteger(line) && line > 0),
    key: `${given.key ?? ""}`,
    isExample: given.isExample === true,
    path: `${given.path ?? ""}`,
    origin: `${given.origin ?? ""}`,
  };
}

/**
 * Says whether two programs are the same in all that a user can have typed.
 * @param {Content} one
 * @param {Content} other
 */
export function isSame(one, other) {
  return (
    one.text === other.text &&
    one.input === other.input &&
    JSON.stringify(one.files) === JSON.stringify(other.files)
  );
}

/**
 * The first of each that are the same.
 * @template {Content} Each
 * @param {Each[]} all
 */
export function different(all) {
  return all.filter((each) => all.find((other) => isSame(each, other)) === each);
}

/**
 * Says whether nothing is typed in a program.
 * @param {Content} content
 */
export const isBlank = ({ text, input, files }) => !text.trim() && !input.trim() && !files.length;

/**
 * The last part of a path.
 * @param {string} path
 */
export const withoutFolders = (path) => path.replace(/^.*[\\/]/, "");

/**
 * A short stand-in for a text, by the FNV-1a hash.
 * @param {string} text
 */
export function fingerprint(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return `${text.length}:${hash >>> 0}`;
}

/**
 * Says whether something has a name and a text.
 * @param {NamedText | null} file
 */
function isFile(file) {
  return typeof file?.name === "string" && typeof file.text === "string";
}
