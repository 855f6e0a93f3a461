// Calls to the server, which does all the executing, and the shapes of its answers.

/**
 * @typedef {{line: number, start: number, end: number}} Place
 * @typedef {{warning: boolean, message: string, place: Place | null, excerpt: string | null,
 *   helps: string[]}} Problem
 * @typedef {{depth: number, label: string, marked: boolean}} TreeNode
 * @typedef {{names: string[], boxes: (string | number)[]}} BoxRow
 * @typedef {{title: string} & ({kind: "code", parts: [string, string, string]}
 *   | {kind: "stack", items: string[]} | {kind: "tree", nodes: TreeNode[]}
 *   | {kind: "boxes", rows: BoxRow[]})} Panel
 * @typedef {{name: string, value: string, changed: boolean}} Variable
 * @typedef {{step: number, furthest: number, complete: boolean,
 *   status: "running" | "finished" | "error",
 *   stop: "arrived" | "breakpoint" | "input" | "unfinished",
 *   next: Place | null, variables: Variable[], output: string, outputCut: number,
 *   problems: Problem[], panels: Panel[]}} State
 * @typedef {{step: number, line: number | null, next: string, bindings: string,
 *   output: string}} Row
 * @typedef {{name: string, text: string, input: string}} Example
 * @typedef {{id: string, title: string, examples: Example[]}} Language
 * @typedef {{language: string, text: string, input: string}} Program
 * @typedef {{program: number, statementLines: number[], state: State}} Loaded
 */

/**
 * @typedef {object} Answers
 * @property {{languages: Language[], language: string, pageSteps: number,
 *   file: {name: string, text: string} | null}} start
 * @property {{problems: Problem[], loaded?: Loaded, validAs?: string | null}} load
 * @property {State} go
 * @property {State} run
 * @property {true} input
 * @property {Row[]} history
 */

const token = new URLSearchParams(location.search).get("token") ?? "";

/** The server has let go of a program to make room for those of other tabs. */
export class Gone extends Error {}

/**
 * Calls one route. A failure's message is for the user to read.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Record<string, string | number>} fields
 * @returns {Promise<Answers[Route]>}
 */
export async function call(route, fields = {}) {
  const body = new URLSearchParams(
    Object.entries(fields).map(([name, value]) => [name, `${value}`]),
  );
  const request = { method: "POST", headers: { "X-Simpl-Token": token }, body };
  const response = await fetch(`/api/${route}`, request).catch(() => {
    throw new Error("The server has stopped. Your draft is kept: run simpl6 --web again.");
  });
  if (response.status === 410) throw new Gone(await response.text());
  if (!response.ok) throw new Error(`The server refused: ${await response.text()}.`);
  return response.json();
}
