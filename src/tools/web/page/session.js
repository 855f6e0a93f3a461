// From text to run: checks the text while it is typed, loads it when asked, and draws the result.

import { call, fieldsOf } from "./api.js";
import { setStatementLines } from "./breakpoints.js";
import { drawControls, playPause } from "./controls.js";
import { clearNotice, part, say } from "./dom.js";
import { select } from "./editor.js";
import { showHistory } from "./history.js";
import { numberInstructions, revealPlace, setMarks } from "./listing.js";
import { marksOf, notesOf } from "./marks.js";
import { Player } from "./player.js";
import { drawProblems } from "./problems.js";
import { drawState, showView, watches } from "./views.js";
import { confirmLanguage, onChange, work } from "./work.js";

/** @import {Report} from "./api.js" */

/** Milliseconds without typing after which the text is checked. */
const CHECK_DELAY = 400;
const INPUT_HINT = "numbers for the program to read";

/** @type {Player | null} The loaded program; `null` while editing. */
let player = null;
/** @type {Promise<Player | null> | null} The load that is under way, if any. */
let loading = null;
/** @type {Report} What checking or loading last had to say. */
let report = { problems: [] };
/** Counts changes, so that a late answer about an older text is ignored. */
let version = 0;
let checkTimer = 0;

/** The loaded program, if there is one. */
export const current = () => player;

/** What the run has to say, and then what checking or loading had. */
const allProblems = () => [...(player?.state.problems ?? []), ...report.problems];

/** Ends the run whenever the text changes, and checks the new text. */
export function startSession() {
  onChange((change) => {
    if (change === "noted") return;
    if (change === "opened") watches.clear();
    version += 1;
    // The old errors stay to be read while their line is fixed, but their places no longer hold.
    const problems = change === "opened" ? [] : allProblems();
    report = {
      problems: problems.map((problem) => ({ ...problem, correction: null, isStale: true })),
    };
    unload();
    clearTimeout(checkTimer);
    checkTimer = setTimeout(check, CHECK_DELAY);
  });
}

/** The loaded program, after loading it if need be; `null` if the text has errors. */
export async function loaded() {
  return player ?? (loading ??= load().finally(() => (loading = null)));
}

/**
 * Runs or plays on. After the end it starts afresh, and so asks again for what was typed.
 * @param {"run" | "play"} goal
 */
export async function runOn(goal) {
  if (player && player.state.status !== "running") unload();
  await (await loaded())?.head(goal);
}

/** Ends the run, but keeps its error in sight, and puts the caret where the run stood. */
export function backToEditing() {
  const place = marksOf(player?.state ?? null, allProblems())[0]?.place;
  if (place) select({ ...place, end: place.start });
  else part("text").focus({ preventScroll: true });
  report = { problems: allProblems() };
  unload();
}

/** Lets go of the loaded program. */
function unload() {
  const old = player;
  [player, loading] = [null, null];
  setStatementLines([]);
  numberInstructions([], null);
  if (old) old.stop();
  else draw();
}

/** Asks for the text's errors and warnings. A server that is down is not worth an interruption. */
async function check() {
  const asked = version;
  const answer = await call("check", { language: work.language, text: work.text }).catch(
    () => null,
  );
  if (asked !== version || loading || player) return;
  report = answer ?? { problems: [] };
  draw();
}

/** Loads the text, or shows why it does not load. */
async function load() {
  clearTimeout(checkTimer);
  clearNotice();
  const [asked, program] = [version, { ...work }];
  const answer = await call("load", fieldsOf(program));
  if (asked !== version || player) return player;
  report = answer;
  if (answer.loaded) {
    confirmLanguage();
    if (!part("reference-view").hidden) showView("state");
    const stops = () => ({ breakpoints: work.breakpoints.join(), watches: [...watches].join() });
    player = new Player(program, answer.loaded, { stops, pause: playPause, draw });
    setStatementLines(answer.loaded.statementLines);
    numberInstructions(answer.loaded.statementLines, answer.loaded.firstNumber);
  }
  draw();
  const place = answer.loaded ? null : answer.problems.find((each) => !each.warning)?.place;
  if (place) revealPlace(place);
  return player;
}

/** Draws everything for the present state. */
function draw() {
  const state = player?.state ?? null;
  const problems = allProblems();
  const hasAnswers = player !== null && player.input !== work.input;
  say("input-hint", hasAnswers ? `with your answers: ${player?.input}` : INPUT_HINT);
  drawControls(state, player?.isRunning ?? false);
  drawState(state);
  drawProblems(problems, report, loaded);
  const marks = marksOf(state, problems);
  setMarks(marks, notesOf(state));
  if (state && marks[0]) revealPlace(marks[0].place);
  void showHistory(player);
}
