// Moves one loaded program through its run, a short request at a time, so nothing ever freezes.

import { Gone, call } from "./api.js";

/** @import {Answers, Loaded, Program, Row} from "./api.js" */

/** @typedef {number | "run"} Goal A step to reach, or running on to a breakpoint or the end. */

export class Player {
  /** @type {Goal | null} */
  #goal = null;
  /** @type {Goal | null} What the run was heading for when it needed input. */
  #interrupted = null;
  #isBusy = false;

  /**
   * @param {Program} program
   * @param {Loaded} loaded
   * @param {Set<number>} breakpoints
   * @param {() => void} onChange
   */
  constructor(program, loaded, breakpoints, onChange) {
    this.program = program;
    this.number = loaded.program;
    this.state = loaded.state;
    this.breakpoints = breakpoints;
    this.onChange = onChange;
  }

  /** Whether it is on a journey long enough to be stopped. */
  get isRunning() {
    return this.#goal === "run" || (this.#goal !== null && this.state.stop === "unfinished");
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
    this.onChange();
  }

  /**
   * Heads for a goal. A later goal replaces one that is not yet reached.
   * @param {Goal} goal
   */
  async head(goal) {
    this.#goal = goal;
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
   * Gives the program more input, or with `null` the end of it, and carries on.
   * @param {string | null} text
   */
  async giveInput(text) {
    await this.#call("input", text === null ? {} : { text });
    this.program.input += ` ${text ?? ""}`;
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
    this.state = await (goal === "run"
      ? this.#call("run", { breakpoints: [...this.breakpoints].join() })
      : this.#call("go", { step: goal }));
    this.#interrupted = goal;
    if (this.#goal === goal && this.state.stop !== "unfinished") this.#goal = null;
    if (this.#goal !== null) this.onChange();
  }

  /**
   * Calls a route about this program, loading it again if the server has let go of it.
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
    this.number = (await call("load", this.program)).loaded?.program ?? this.number;
    const { step } = this.state;
    do {
      this.state = await call("go", { program: this.number, step });
    } while (this.state.stop === "unfinished");
  }
}
