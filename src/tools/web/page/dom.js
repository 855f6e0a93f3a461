// Small helpers over the DOM. Text goes in as text nodes, never as markup.

/**
 * Finds an element of the page, which must be of the given kind.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new TypeError(`the page has no ${kind.name} #${id}`);
  return element;
}

/**
 * Finds an element whose kind does not matter.
 * @param {string} id
 */
export const part = (id) => find(id, HTMLElement);

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, children = []) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

/**
 * Replaces an element's children. A new one takes over the focus and the scroll position of the
 * old one with the same `data-key`.
 * @param {Element} parent
 * @param {(Node | string)[]} children
 */
export function fill(parent, children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = [...parent.querySelectorAll(".scroll")].map((old) => ({
    old,
    top: old.scrollTop,
    left: old.scrollLeft,
  }));
  parent.replaceChildren(...children);
  const heirOf = (/** @type {Element} */ old) =>
    parent.querySelector(`[data-key="${CSS.escape(old.getAttribute("data-key") ?? "")}"]`);
  for (const { old, top, left } of scrolled) heirOf(old)?.scrollTo(left, top);
  if (focused && !focused.isConnected) takeFocus(heirOf(focused));
}

/**
 * Fills an element with rows that each start with a button. If the buttons are as before, they
 * stay in place: a click on one would be lost if a run replaced it halfway through.
 * @param {Element} parent
 * @param {Element[]} rows
 */
export function fillRows(parent, rows) {
  const old = [...parent.children];
  const isAsBefore = rows.every((row, index) =>
    old[index]?.firstChild?.isEqualNode(row.firstChild),
  );
  if (!isAsBefore || old.length !== rows.length) return fill(parent, rows);
  for (const [index, row] of rows.entries()) {
    const [, ...rest] = old[index]?.children ?? [];
    for (const cell of rest) cell.remove();
    old[index]?.append(...[...row.children].slice(1));
    old[index]?.setAttribute("class", row.className);
  }
}

/**
 * Shows or hides a part of the page.
 * @param {string} id
 * @param {boolean} isShown
 */
export function show(id, isShown) {
  if (!isShown && part(id).contains(document.activeElement)) takeFocus(null);
  if (part(id).hidden === isShown) part(id).hidden = !isShown;
}

/**
 * Gives the focus to an element, or else to Step, so that it is never dropped.
 * @param {Element | null} element
 */
function takeFocus(element) {
  (element instanceof HTMLElement ? element : part("step")).focus({ preventScroll: true });
}

/**
 * Switches a button on or off. Unlike `disabled`, this lets it keep the focus.
 * @param {string} id
 * @param {boolean} isOn
 */
export const enable = (id, isOn) => part(id).setAttribute("aria-disabled", `${!isOn}`);

/**
 * Says whether a button is on.
 * @param {string} id
 */
export const isEnabled = (id) => part(id).getAttribute("aria-disabled") !== "true";

/**
 * Sets a part's text, if it differs: a screen reader may read it out.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (part(id).textContent !== text) part(id).textContent = text;
}

/**
 * Makes a button that looks like a link.
 * @param {string} text
 * @param {() => void} action
 */
export function link(text, action) {
  const element = make("button", { type: "button", class: "link" }, [text]);
  element.addEventListener("click", action);
  return element;
}

/**
 * Scrolls an element's own box, and not the window, until the element is in sight.
 * @param {Element | null | undefined} element
 */
export function reveal(element) {
  const box = element?.closest(".scroll");
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.top < outer.top + 32 || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}

/**
 * Writes a count with its thousands set off.
 * @param {number} count
 */
export const grouped = (count) => count.toLocaleString("en");

/** Whether the message that is shown outlasts edits and runs. */
let isLasting = false;

/**
 * Shows a message, with anything that can be done about it, until the user moves on.
 * @param {string} text
 * @param {Node[]} offers
 */
export function notify(text, ...offers) {
  fill(part("notice-text"), [`${text} `, ...offers]);
  show("notice", true);
  isLasting = false;
}

/**
 * The same for a message that typing must not sweep away.
 * @param {string} text
 * @param {Node[]} offers
 */
export function notifyUntilDismissed(text, ...offers) {
  notify(text, ...offers);
  isLasting = true;
}

/** Takes a message away, now that the user has moved on. */
export function clearNotice() {
  if (!isLasting) show("notice", false);
}
