// The browser's storage as JSON. It may be full, damaged or switched off, and none of that throws.

/** @typedef {"localStorage" | "sessionStorage"} Store Shared by all tabs, or this tab's own. */

/**
 * The value under a key, or `null`.
 * @param {Store} store
 * @param {string} key
 * @returns {unknown}
 */
export function read(store, key) {
  try {
    return JSON.parse(window[store].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Stores a value, or with `null` removes it. False if the browser would not.
 * @param {Store} store
 * @param {string} key
 * @param {unknown} value
 */
export function write(store, key, value) {
  try {
    if (value === null) window[store].removeItem(key);
    else window[store].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * The keys that start with a prefix, in order.
 * @param {Store} store
 * @param {string} prefix
 */
export function keys(store, prefix) {
  try {
    return Object.keys(window[store])
      .filter((key) => key.startsWith(prefix))
      .sort();
  } catch {
    return [];
  }
}
