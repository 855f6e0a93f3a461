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
 * Finds a button.
 * @param {string} id
 */
export const button = (id) => find(id, HTMLButtonElement);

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
  fill(element, children);
  return element;
}

/**
 * Replaces an element's children, however many there are.
 * @param {Element} parent
 * @param {(Node | string)[]} children
 */
export function fill(parent, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) fragment.append(child);
  parent.replaceChildren(fragment);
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

/**
 * Shows a message above the controls. With `restore`, it offers to bring back replaced text.
 * @param {string} text
 * @param {(isWanted: boolean) => void} [restore]
 */
export function notify(text, restore) {
  part("notice-text").textContent = text;
  part("restore").hidden = !restore;
  for (const id of ["restore", "dismiss"]) {
    part(id).onclick = () => {
      part("notice").hidden = true;
      restore?.(id === "restore");
    };
  }
  part("notice").hidden = false;
}
