// Starts the page and a headless Chromium, and gives the tests a user's verbs.
// The page is simpl6's, or the one file that SIMPL_HTML names.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

const SIMPL6 =
  process.env.SIMPL6 ?? fileURLToPath(new URL("../../target/release/simpl6", import.meta.url));

/** The address of the page as one file, when that is the form under test. */
export const ONE_FILE = process.env.SIMPL_HTML && pathToFileURL(process.env.SIMPL_HTML).href;

/** The options of a test that the page as one file cannot take. */
export const WITH_SERVER = { skip: ONE_FILE && "there is no server" };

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

/** Starts a server, perhaps on a FILE in its folder. Gives its address, and a way to stop it. */
export async function startServer(port = 0, file = undefined) {
  const options = file ? [path.basename(file)] : [];
  const server = spawn(path.resolve(SIMPL6), ["--web", "--port", `${port}`, ...options], {
    cwd: file && path.dirname(file),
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

/** Starts a server that lasts no longer than the test, on the port of an earlier one if given. */
export async function serve(t, earlier, file) {
  await earlier?.stop();
  const server = await startServer(earlier ? new URL(earlier.address).port : 0, file);
  t.after(server.stop);
  return server;
}

/** Writes `my.simpl` into a folder that lasts as long as the test, and gives its path. */
export function programFile(t, text) {
  const folder = mkdtempSync(path.join(tmpdir(), "simpl-"));
  t.after(() => rm(folder, { recursive: true }));
  writeFileSync(path.join(folder, "my.simpl"), text);
  return path.join(folder, "my.simpl");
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
    await this.page.locator("#listing .row").first().waitFor();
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

  /** Each listed program, as `name (language): the start of its text`. */
  async programs() {
    await this.press("Programs");
    const names = await this.texts(".opener");
    const facts = await this.texts(".opener + small");
    const starts = await this.texts("#programs li > .preview");
    await this.press("Close");
    return names.map((name, at) => `${name} (${facts[at].split(" · ")[0]}): ${starts[at]}`);
  }

  /** The start of every text that is kept, the earlier ones too. */
  async keptTexts() {
    await this.press("Programs");
    const starts = await this.texts(".preview");
    await this.press("Close");
    return starts;
  }

  /** Opens a listed program. */
  async openProgram(name) {
    await this.press("Programs");
    await this.press(name);
  }

  /** Presses a button that asks something, and agrees, with this text if one is wanted. */
  agree(name, text) {
    this.page.once("dialog", (dialog) => dialog.accept(text));
    return this.press(name);
  }

  /** Shows State, History or Reference. */
  view(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** The chosen language's id. */
  language() {
    return this.page.getByLabel("Language").inputValue();
  }

  /** Asserts that axe-core finds nothing serious in the page as it stands. */
  async audit() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate("axe.run()");
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const problems = serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    assert.deepEqual(problems, []);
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
