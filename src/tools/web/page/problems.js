// Lists errors and warnings under the program, with what can be done about them.

import { openAsOwn } from "./choosing.js";
import { fill, link, make, part } from "./dom.js";
import { fresh } from "./draft.js";
import { replaceLine, select } from "./editor.js";
import { languages, tryLanguage, work } from "./work.js";

/** @import {JavaProgram, Problem, Report} from "./api.js" */

/** What was drawn last. Drawing it again would have a screen reader repeat it. */
let drawn = "";

/**
 * Lists the problems, after an offer of any other language in which the program is valid, or of
 * the programs in it if it is Java.
 * @param {Problem[]} problems
 * @param {Report} report
 * @param {() => unknown} load
 */
export function drawProblems(problems, { validAs, programs = [] }, load) {
  const content = JSON.stringify([problems, validAs, programs]);
  if (content === drawn) return;
  drawn = content;
  const offers = languages
    .filter((each) => each.id === validAs)
    .map(({ id, title }) => {
      const accept = link(`Switch to ${title}`, () => {
        tryLanguage(id);
        load();
      });
      return make("div", { class: "problem warning" }, [
        `This program is valid ${title}. `,
        accept,
      ]);
    });
  fill(part("problems"), [...offers, ...programs.map(drawProgram), ...problems.map(drawProblem)]);
  part("problems").tabIndex = problems.length > 0 ? 0 : -1;
}

/**
 * One of the programs in a Java text, and a button that opens it.
 * @param {JavaProgram} program
 */
function drawProgram({ number, line, language, text }) {
  const accept = link(`Open example ${number}`, () => {
    openAsOwn({ ...fresh({ name: `example${number}`, text }, language), files: work.files });
  });
  return make("div", { class: "problem warning" }, [
    make("p", {}, [accept, `, from line ${line} of this Java:`]),
    make("pre", { class: "code" }, [text.replace(/\s+/g, " ")]),
  ]);
}

/**
 * One error or warning.
 * @param {Problem} problem
 */
function drawProblem({ warning, message, place, excerpt, correction, helps }) {
  const where = place ? [" on ", link(`line ${place.line}`, () => select(place))] : [];
  const kind = make("strong", {}, [warning ? "Warning" : "Error"]);
  return make("div", { class: `problem ${warning ? "warning" : "error"}` }, [
    make("p", {}, [kind, ...where, ": ", ...withCode(message)]),
    make("pre", { class: "code" }, [excerpt ?? ""]),
    ...helps.map((help) => make("p", {}, ["Help: ", ...withCode(help)])),
    ...(place && correction !== null ? [drawCorrection(place.line, correction)] : []),
  ]);
}

/**
 * A line as it should be, and a button that puts it in.
 * @param {number} line
 * @param {string} correction
 */
function drawCorrection(line, correction) {
  const accept = link(correction.trim() ? "Use this line" : "Empty this line", () =>
    replaceLine(line, correction),
  );
  return make("p", {}, [
    ...(correction.trim() ? [make("code", {}, [correction.trim()]), " "] : []),
    accept,
  ]);
}

/**
 * Sets what a message has in backticks as code.
 * @param {string} message
 */
function withCode(message) {
  return message
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 ? make("code", {}, [piece]) : piece));
}
