// Moves one loaded program through its run, a short request at a time, so nothing ever freezes.

import { Gone, call, fieldsOf } from "./api.js";

/** @import {Answers, Loaded, Program, Row} from "./api.js" */

/**
 * A step to reach; or going to a breakpoint or the end: at once, backwards, or step by step.
 * @typedef {number | "run" | "rewind" | "play"} Goal
 * @typedef {{stops: () => Record<string, string>, pause: () => number, draw: () => void}} Owner
 *   Gives the breakpoints and watches, and Play's milliseconds for a step; and shows the state.
 */

export class Player {
  /** @type {Goal | null} */
  #goal = null;
  /** @type {Goal | null} What the run was heading for when it needed input. */
  #interrupted = null;
  #isBusy = false;
  #endPause = () => {};

  /**
   * @param {Program} program
   * @param {Loaded} loaded
   * @param {Owner} owner
   */
  constructor(program, loaded, owner) {
    this.program = program;
    this.number = loaded.program;
    this.state = loaded.state;
    this.owner = owner;
  }

  /** Whether it is on a journey long enough to be stopped. */
  get isRunning() {
    return (
      typeof this.#goal === "string" || (this.#goal !== null && this.state.stop === "unfinished")
    );
  }

  /** The input that it began with, and the answers that it has taken since. */
  get input() {
    return this.state.answers
      ? `${this.program.input.trimEnd()} ${this.state.answers}`.trim()
      : this.program.input;
  }

  /**
   * Moves some steps on or back, from where the moves already asked for will end.
   * @param {number} steps
   */
  move(steps) {
    return this.head(
      Math.max(0, (typeof this.#goal === "number" ? this.#goal : this.state.step) + steps),
    );
  }

  /** Stops where it is. */
  stop() {
    this.#goal = null;
    this.#endPause();
    this.owner.draw();
  }

  /**
   * Heads for a goal. A later goal replaces one that is not yet reached.
   * @param {Goal} goal
   */
  async head(goal) {
    this.#goal = goal;
    this.#endPause();
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      while (this.#goal !== null) await this.#advance(this.#goal);
    } finally {
      this.#isBusy = false;
      this.stop();
    }
  }

  /**
   * Gives the program an answer, or with `null` the end of its input, and carries on.
   * @param {string | null} text
   */
  async giveInput(text) {
    await this.#call("input", text === null ? {} : { text, answer: 1 });
    await this.head(this.#interrupted ?? this.state.step);
  }

  /**
   * The rows of the History table from one step to another, both on one page.
   * @param {number} first
   * @param {number} last
   */
  async rows(first, last) {
    /** @type {Row[]} */
    const rows = [];
    while (first + rows.length <= Math.min(last, this.state.furthest)) {
      rows.push(...(await this.#call("history", { first: first + rows.length })));
    }
    return rows;
  }

  /**
   * Makes one request towards a goal.
   * @param {Goal} goal
   */
  async #advance(goal) {
    this.state = await (typeof goal === "number"
      ? this.#call("go", { step: goal })
      : this.#call("run", this.#runFields(goal)));
    this.#interrupted = goal;
    // A racing run has no time to explain its steps. Once stopped, it asks again for the last.
    if (this.#goal === null && this.state.stop === "unfinished") this.#goal = this.state.step;
    const playsOn =
      goal === "play" && this.state.stop === "arrived" && this.state.status === "running";
    if (this.#goal === goal && this.state.stop !== "unfinished" && !playsOn) this.#goal = null;
    if (this.#goal !== null) this.owner.draw();
    if (this.#goal === "play" && playsOn) await this.#pause();
  }

  /**
   * What to ask of the route `run`. A breakpoint on the first statement stops a run once.
   * @param {"run" | "rewind" | "play"} goal
   */
  #runFields(goal) {
    const { step, stop } = this.state;
    return {
      ...this.owner.stops(),
      ...(goal === "rewind" && { backwards: 1 }),
      ...(goal === "play" && { until: step + 1 }),
      ...(step === 0 && stop === "arrived" && { here: 1 }),
    };
  }

  /** Waits between two steps of Play, or until the goal changes. */
  #pause() {
    return new Promise((resolve) => {
      this.#endPause = () => resolve(null);
      setTimeout(resolve, this.owner.pause());
    });
  }

  /**
   * Calls a route about this program, loading it again if the Rust side has let go of it.
   * @template {"go" | "run" | "input" | "history"} Route
   * @param {Route} route
   * @param {Record<string, string | number>} fields
   * @returns {Promise<Answers[Route]>}
   */
  async #call(route, fields) {
    try {
      return await call(route, { ...fields, program: this.number });
    } catch (error) {
      if (!(error instanceof Gone)) throw error;
      await this.#reload();
      return call(route, { ...fields, program: this.number });
    }
  }

  /** Loads the program again, and returns to the present step. */
  async #reload() {
    const { step } = this.state;
    const program = { ...this.program, input: this.input };
    this.number = (await call("load", fieldsOf(program))).loaded?.program ?? this.number;
    do {
      [this.state, this.program] = [await call("go", { program: this.number, step }), program];
    } while (this.state.stop === "unfinished");
  }
}
