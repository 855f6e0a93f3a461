// Calls to the Rust side, which does all the executing, and the shapes of its answers.

import { send } from "./transport.js";

/**
 * @typedef {{line: number, start: number, end: number}} Place
 * @typedef {{warning: boolean, message: string, place: Place | null, excerpt: string | null,
 *   correction: string | null, helps: string[], isStale?: boolean}} Problem
 * @typedef {{depth: number, label: string, marked: boolean}} TreeNode
 * @typedef {{names: string[], boxes: (string | number)[], collected: boolean}} BoxRow
 * @typedef {{id: number, place: Place | null, note: string, panels: Panel[]}} Thread
 * @typedef {{title: string} & ({kind: "code", parts: [string, string, string]}
 *   | {kind: "stack", items: string[]} | {kind: "tree", nodes: TreeNode[]}
 *   | {kind: "boxes", rows: BoxRow[]} | {kind: "table", rows: [string, string][]}
 *   | {kind: "threads", threads: Thread[], count: number})} Panel
 * @typedef {{name: string, value: string, changed: boolean}} Variable
 * @typedef {{place: Place, thread: number | null, text: string}} Reason
 * @typedef {{step: number, furthest: number, complete: boolean,
 *   status: "running" | "finished" | "error",
 *   stop: "arrived" | "breakpoint" | "input" | "unfinished", watched: string | null,
 *   watchedIn: string, next: Place | null, previous: Place | null, answers: string,
 *   refused: string | null, variables: Variable[], output: string, outputCut: number,
 *   reasons: Reason[], problems: Problem[], panels: Panel[]}} State
 * @typedef {{step: number, ranLine: number | null, ran: string, why: string[], bindings: string,
 *   output: string, failure: string | null}} Row
 * @typedef {{name: string, text: string}} NamedText
 * @typedef {NamedText & {input: string, files: NamedText[]}} Example
 * @typedef {{id: string, title: string, extension: string, examples: Example[],
 *   reference: [string, string][], keywords: string[], ignoresCase: boolean, comment: string,
 *   titles: [string, string], readsInput: boolean, opensFiles: boolean}} Language
 * @typedef {{language: string, text: string, input: string, files: NamedText[]}} Program
 * @typedef {{program: number, statementLines: number[], firstNumber: number | null,
 *   state: State}} Loaded
 * @typedef {{number: number, line: number, language: string, text: string}} JavaProgram
 * @typedef {{problems: Problem[], validAs?: string | null, programs?: JavaProgram[],
 *   loaded?: Loaded}} Report
 */

/**
 * @typedef {object} Answers
 * @property {{languages: Language[], language: string, pageSteps: number,
 *   file: NamedText | null, path: string | null}} start
 * @property {{saved: true} | {onDisk: string} | {problem: string}} save
 * @property {{text: string, language: string | null} | {problem: string}} decode
 * @property {Report} check
 * @property {Report} load
 * @property {State} go
 * @property {State} run
 * @property {true} input
 * @property {Row[]} history
 */

/** The command line's limit on a program. */
export const MOST_BYTES = 8 * 1024 * 1024;

/** The Rust side has let go of a program, which must be loaded again. */
export class Gone extends Error {}

/**
 * Calls one route. A failure's message is for the user to read.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Record<string, string | number>} fields
 * @returns {Promise<Answers[Route]>}
 */
export async function call(route, fields = {}) {
  const pairs = Object.entries(fields).map(([name, value]) => [name, `${value}`]);
  const { status, text } = await send(route, new URLSearchParams(pairs));
  if (status === 410) throw new Gone(text);
  if (status !== 200) throw new Error(`That was refused: ${text}.`);
  return JSON.parse(text);
}

/**
 * A program as the fields of a form.
 * @param {Program} program
 * @returns {Record<string, string>}
 */
export function fieldsOf({ language, text, input, files }) {
  const named = files.map((file) => [`file:${file.name}`, file.text]);
  return { language, text, input, ...Object.fromEntries(named) };
}
