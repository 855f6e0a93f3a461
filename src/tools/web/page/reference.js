// The Reference view: the chosen language on one screen.

import { fill, make, part } from "./dom.js";
import { language, onChange, work } from "./work.js";

/** The language that is drawn. */
let drawn = "";

/** Keeps it to the present language. */
export function startReference() {
  onChange(() => {
    if (drawn === work.language) return;
    drawn = work.language;
    fill(part("forms"), (language()?.reference ?? []).map(row));
  });
}

/**
 * One form of the language, and what it means.
 * @param {[string, string]} row
 */
function row([form, meaning]) {
  const heading = make("th", { scope: "row", class: "code" }, [form]);
  return make("tr", {}, [heading, make("td", {}, [meaning])]);
}
