// Draws lists and heap cells as boxes, with an arrow for each reference.

/** @import {BoxRow} from "./api.js" */

/** The picture's sizes, in pixels. */
const [ROW, BOX, LETTER, LANE] = [52, 30, 9.2, 9];

/**
 * Draws each object once, as a row: its names, then its boxes. A box that holds another has an
 * arrow to that one's row, so two arrows to one row are sharing.
 * @param {BoxRow[]} rows
 */
export function boxes(rows) {
  const lanes = [...new Set(rows.flatMap((row) => row.boxes))].filter(
    (box) => typeof box === "number",
  );
  const names = rows.map((row, index) => row.names.join(", ") || `#${index + 1}`);
  const layout = {
    lanes,
    names,
    left: 14 + lanes.length * LANE,
    nameWidth: Math.max(0, ...names.map(widthOf)),
  };
  const longest = Math.max(0, ...rows.map((row) => offsetOf(row, row.boxes.length)));
  const size = {
    width: layout.left + layout.nameWidth + longest + 110,
    height: rows.length * ROW + 6,
  };
  const label = rows.map((row, index) => `${names[index]} holds ${inWords(row, names)}`).join("; ");
  const shapes = rows.map((row, index) => boxRow(row, index, layout));
  return shape("svg", { ...size, class: "boxes", role: "img", "aria-label": label }, shapes);
}

/**
 * Draws one object, dashed if the last step collected it. Arrows to one row share a lane on the left.
 * @param {BoxRow} row
 * @param {number} index
 * @param {{lanes: number[], names: string[], left: number, nameWidth: number}} layout
 */
function boxRow(row, index, { lanes, names, left, nameWidth }) {
  const [top, first] = [6 + index * ROW, left + nameWidth + 10];
  const contents = row.boxes.flatMap((content, position) => {
    const x = first + offsetOf(row, position);
    if (typeof content === "string") return box(x, top, widthOf(content), content, "");
    return [
      ...box(x, top, BOX, "", ""),
      arrow(x + BOX / 2, top, content, lanes.indexOf(content), left),
    ];
  });
  if (contents.length === 0)
    contents.push(shape("text", { x: first + 24, y: top + BOX / 2 }, ["empty"]));
  if (row.collected) {
    const x = first + offsetOf(row, row.boxes.length) + 50;
    contents.push(shape("text", { x, y: top + BOX / 2 }, ["collected"]));
  }
  const name = box(left, top, nameWidth, names[index] ?? "", `name hue-${index % 4}`);
  return shape("g", row.collected ? { class: "collected" } : {}, [...name, ...contents]);
}

/**
 * How far along its row a box starts.
 * @param {BoxRow} row
 * @param {number} position
 */
function offsetOf(row, position) {
  const widths = row.boxes
    .slice(0, position)
    .map((box) => (typeof box === "string" ? widthOf(box) : BOX));
  return widths.reduce((sum, width) => sum + width, 0);
}

/**
 * A row's contents for a screen reader.
 * @param {BoxRow} row
 * @param {string[]} names
 */
function inWords(row, names) {
  const contents = row.boxes.map((box) => (typeof box === "string" ? box : names[box])).join(", ");
  return `${contents || "nothing"}${row.collected ? ", and is collected" : ""}`;
}

/**
 * The width of a box that holds a text.
 * @param {string} text
 */
function widthOf(text) {
  return Math.max(BOX, text.length * LETTER + 18);
}

/**
 * A rectangle with a text in it.
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {string} text
 * @param {string} style
 */
function box(x, y, width, text, style) {
  return [
    shape("rect", { x, y, width, height: BOX, rx: style ? BOX / 2 : 0, class: style }),
    shape("text", { x: x + width / 2, y: y + BOX / 2 }, [text]),
  ];
}

/**
 * An arrow from a box, under its row, along a lane on the left, and into the row it points at.
 * @param {number} x
 * @param {number} top
 * @param {number} target
 * @param {number} lane
 * @param {number} left
 */
function arrow(x, top, target, lane, left) {
  const [from, under, to] = [
    top + BOX / 2,
    top + BOX + 6 + (lane % 3) * 5,
    6 + target * ROW + BOX / 2,
  ];
  const route = `M${x} ${from}V${under}H${left - 14 - lane * LANE}V${to}H${left - 1}m-6 -5l6 5l-6 5`;
  return shape("g", { class: `hue-${target % 4}` }, [
    shape("circle", { cx: x, cy: from, r: 4 }),
    shape("path", { d: route }),
  ]);
}

/**
 * Makes an SVG element.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, children = []) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}
