// Draws the pictures that only some languages have, each by its kind and not by its language.

import { boxes } from "./boxes.js";
import { make } from "./dom.js";
import { hueOf } from "./marks.js";

/** @import {Panel, Thread, TreeNode} from "./api.js" */

/**
 * Draws one panel.
 * @param {Panel} panel
 */
export function drawPanel(panel) {
  const box = { class: "code scroll", tabindex: "0", "data-key": panel.title };
  return make("section", { class: `card of-${panel.kind}`, "aria-label": panel.title }, [
    make("h2", {}, [panel.title]),
    make("div", box, picture(panel)),
  ]);
}

/**
 * Draws a panel's picture.
 * @param {Panel} panel
 * @returns {Element[]}
 */
function picture(panel) {
  switch (panel.kind) {
    case "code": {
      const [before, marked, after] = panel.parts;
      return [make("pre", {}, [before, marked && make("mark", {}, [marked]), after])];
    }
    case "stack":
      return [
        make(
          "ol",
          { class: "stack" },
          panel.items.map((item) => make("li", {}, [item])),
        ),
      ];
    case "tree":
      return [make("ul", { class: "tree" }, treeRows(panel.nodes))];
    case "boxes":
      return panel.rows.length > 0 ? [boxes(panel.rows)] : [];
    case "table":
      return [make("table", {}, [make("tbody", {}, panel.rows.map(tableRow))])];
    case "threads": {
      const rest = panel.count - panel.threads.length;
      return [
        ...panel.threads.map(thread),
        ...(rest > 0 ? [make("p", {}, [`And ${rest} more.`])] : []),
      ];
    }
  }
}

/**
 * A key and its value.
 * @param {[string, string]} row
 */
function tableRow([key, value]) {
  return make("tr", {}, [make("th", { scope: "row" }, [key]), make("td", {}, [value])]);
}

/**
 * One thread: its place, what it waits for, and its own pictures.
 * @param {Thread} thread
 */
function thread({ id, place, note, panels }) {
  const own = panels.flatMap((panel) => [
    make("h4", {}, [panel.title]),
    make(
      "div",
      { class: "scroll", tabindex: "0", "data-key": `${id} ${panel.title}` },
      picture(panel),
    ),
  ]);
  return make("div", { class: `thread ${hueOf(id)}` }, [
    make("h3", {}, [`Thread ${id}`, make("small", {}, [place ? `line ${place.line}` : ""])]),
    make("p", { class: "note" }, [note]),
    ...own,
  ]);
}

/**
 * Draws a tree's nodes, from the last up, so that each knows which branches go on below it.
 * @param {TreeNode[]} nodes
 */
function treeRows(nodes) {
  /** @type {boolean[]} */
  const goesOn = [];
  const row = (/** @type {TreeNode} */ { depth, label, marked }) => {
    const branch = (/** @type {number} */ level) =>
      level === depth ? (goesOn[level] ? "├─ " : "└─ ") : goesOn[level] ? "│  " : "   ";
    const branches = Array.from({ length: depth }, (_, index) => branch(index + 1)).join("");
    goesOn.length = depth;
    goesOn[depth] = true;
    const text = marked ? make("mark", {}, [label]) : label;
    return make("li", { "aria-level": `${depth + 1}` }, [
      make("span", { "aria-hidden": "true" }, [branches]),
      text,
    ]);
  };
  return nodes.toReversed().map(row).reverse();
}
