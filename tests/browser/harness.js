// Starts the page and a headless Chromium, and gives the tests a user's verbs.
// The page is simpl6's, or the one file that SIMPL_HTML names.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const SIMPL6 =
  process.env.SIMPL6 ?? fileURLToPath(new URL("../../target/release/simpl6", import.meta.url));

/** The address of the page as one file, when that is the form under test. */
export const ONE_FILE = process.env.SIMPL_HTML && pathToFileURL(process.env.SIMPL_HTML).href;

/** Starts a browser and the page for one file of tests, and gives the function that declares one. */
export function suite() {
  let browser;
  let server;
  before(async () => {
    [browser, server] = await Promise.all([startBrowser(), ONE_FILE ? null : startServer()]);
  });
  after(() => Promise.all([browser?.close(), server?.stop()]));
  // Each test gets a tab in a fresh browser profile, and fails on any page error.
  return (name, body, { skip, ...options } = {}) =>
    test(name, { skip }, async (t) => {
      const context = await browser.newContext(options);
      t.after(() => context.close());
      const tab = await Tab.open(context, ONE_FILE || server.address);
      await body(tab, context, t);
      assert.deepEqual(tab.errors, []);
    });
}

/** The path of a program on the PATH. */
export function onPath(name) {
  return process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);
}

/** Starts Chromium: the one that CHROMIUM names, or the one on the PATH. */
export function startBrowser() {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  assert.ok(executablePath, "install Chromium, or set CHROMIUM to a browser's path");
  const offline = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", ...offline],
  });
}

/** Starts a server, and resolves to its address and a function that stops it. */
export async function startServer(port = 0, ...options) {
  const server = spawn(SIMPL6, ["--web", "--port", `${port}`, ...options], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  const [address] = await once(createInterface(server.stdout), "line");
  const stop = () => {
    server.kill();
    return exited;
  };
  return { address, stop };
}

/** One tab, driven by the names that a user sees. */
export class Tab {
  /** Opens the page in a new tab, and notes any error that the browser reports. */
  static async open(context, address) {
    const tab = Object.assign(new Tab(), { page: await context.newPage(), address, errors: [] });
    tab.page.setDefaultTimeout(20_000);
    tab.page.on("pageerror", (error) => tab.errors.push(error.message));
    tab.page.on(
      "console",
      (message) => /Content Security/.test(message.text()) && tab.errors.push(message.text()),
    );
    await tab.visit(address);
    return tab;
  }

  /** Goes to an address, and waits for the editor to be filled. */
  async visit(address = this.address) {
    await this.page.goto(address);
    await this.page.getByText("type or paste it here").waitFor({ state: "attached" });
  }

  /** The editor's text area. */
  get editor() {
    return this.page.getByRole("textbox", { name: "Program", exact: true });
  }

  /** Presses the button with this name. */
  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Chooses a language, types a program and its input, and presses Done editing. */
  async load(language, text, input = "") {
    await this.write(language, text, input);
    await this.press("Done editing");
  }

  /** The same without pressing anything. */
  async write(language, text, input = "") {
    await this.page.getByLabel("Language").selectOption({ label: language });
    await this.editor.fill(text);
    if (await this.input.isVisible()) await this.input.fill(input);
  }

  /** The box for the program's input. */
  get input() {
    return this.page.getByLabel("Input", { exact: true });
  }

  /** Opens an example. */
  choose(example) {
    return this.page.getByLabel("Example").selectOption(example);
  }

  /** Presses keys in turn. */
  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Waits until the editor holds a text. */
  holds(text) {
    return this.until((text) => document.getElementById("text").value === text, text);
  }

  /** Waits until a function, which runs in the page, says yes. */
  async until(check, argument) {
    for (let tries = 0; !(await this.page.evaluate(check, argument)); tries += 1) {
      assert.ok(tries < 1500, `never true: ${check} of ${JSON.stringify(argument)}`);
      await this.page.waitForTimeout(20);
    }
  }

  /** Waits until a text is in sight. */
  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }

  /** The starts of the recent texts. */
  async recent() {
    await this.press("Recent");
    const texts = await this.texts(".opener");
    await this.press("Close");
    return texts;
  }

  /** The id or the label of the element that has the focus. */
  focused() {
    return this.page.evaluate(
      () =>
        document.activeElement.id ||
        document.activeElement.ariaLabel ||
        document.activeElement.textContent,
    );
  }

  /** Waits until the run is at a step. */
  reaches(step) {
    return this.until((text) => document.getElementById("step-number").value === text, `${step}`);
  }

  /** Types a step's number, and waits until the run is there. */
  async goTo(step) {
    await this.page.getByRole("spinbutton", { name: "Step" }).fill(`${step}`);
    await this.keys("Enter");
    await this.until((text) => document.getElementById("slider").value === text, `${step}`);
  }

  /** Waits until the status says a word. */
  becomes(status) {
    return this.page.locator("#status", { hasText: status }).waitFor();
  }

  /** The text of each element that a selector finds. */
  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The variables shown, as `name=value`. */
  async variables() {
    const [names, values] = [await this.texts("#variables th"), await this.texts("#variables td")];
    return names.map((name, index) => `${name}=${values[index]}`);
  }

  /** The output shown. */
  output() {
    return this.page.locator("#output").textContent();
  }
}
