// Carries calls to the server. The page as one file has another module in this one's place.

import { read, write } from "./storage.js";

/** The last token that worked, for tabs whose address has none or an old one. */
const TOKEN_KEY = "simpl.token.v1";

/** The token in this tab's address, which tells one start of the server from the next. */
export const launch = new URLSearchParams(location.search).get("token") ?? "";

let token = launch;

/**
 * Sends a form to a route. A failure's message is for the user to read.
 * @param {string} route
 * @param {URLSearchParams} form
 * @returns {Promise<{status: number, text: string}>}
 */
export async function send(route, form) {
  const request = { method: "POST", headers: { "X-Simpl-Token": token }, body: form };
  const response = await fetch(`/api/${route}`, request).catch(() => {
    throw new Error("The server has stopped. Your text is kept: run simpl6 --web again.");
  });
  const remembered = read("localStorage", TOKEN_KEY);
  if (response.ok && remembered !== token) write("localStorage", TOKEN_KEY, token);
  if (response.status !== 403) return { status: response.status, text: await response.text() };
  if (typeof remembered !== "string" || remembered === request.headers["X-Simpl-Token"]) {
    throw new Error(
      "To run programs, open the address that simpl6 --web printed last. Your text is kept.",
    );
  }
  token = remembered;
  // A new server has none of the old one's programs, though it uses the same numbers.
  return form.has("program") ? { status: 410, text: "" } : send(route, form);
}
