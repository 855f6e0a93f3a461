// Light or dark: as the user last chose, or else as the system is.

import { part } from "./dom.js";
import { read, write } from "./storage.js";

const THEME_KEY = "simpl.theme.v1";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Uses the remembered colours, and follows the system while there are none. */
export function startTheme() {
  const follow = () => {
    const chosen = read("localStorage", THEME_KEY);
    setTheme(chosen === null ? prefersDark.matches : chosen === "dark");
  };
  follow();
  prefersDark.addEventListener("change", follow);
}

/** Changes to the other colours, and remembers them. */
export function switchTheme() {
  setTheme(document.documentElement.dataset["theme"] !== "dark");
  write("localStorage", THEME_KEY, document.documentElement.dataset["theme"]);
}

/**
 * Uses the light or the dark colours.
 * @param {boolean} isDark
 */
function setTheme(isDark) {
  document.documentElement.dataset["theme"] = isDark ? "dark" : "light";
  part("theme").setAttribute("aria-pressed", `${isDark}`);
}
