// Starts simpl6's server and a headless Chromium, and gives the tests a user's verbs.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const SIMPL6 =
  process.env.SIMPL6 ?? fileURLToPath(new URL("../../target/release/simpl6", import.meta.url));

/** Starts Chromium: the one that CHROMIUM names, or the one on the PATH. */
export function startBrowser() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) =>
    path.join(folder, "chromium"),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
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
    const tab = Object.assign(new Tab(), { page: await context.newPage(), errors: [] });
    tab.page.setDefaultTimeout(15_000);
    tab.page.on("pageerror", (error) => tab.errors.push(error.message));
    tab.page.on(
      "console",
      (message) => /Content Security/.test(message.text()) && tab.errors.push(message.text()),
    );
    await tab.visit(address);
    return tab;
  }

  /** Goes to an address, and waits for the editor to be filled. */
  async visit(address) {
    await this.page.goto(address);
    await this.page.getByText("type or paste it here").waitFor();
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
    await this.page.getByLabel("Language").selectOption({ label: language });
    await this.editor.fill(text);
    await this.page.getByLabel("Input", { exact: true }).fill(input);
    await this.press("Done editing");
  }

  /** Waits until the run is at a step. */
  reaches(step) {
    return this.page.waitForFunction(
      (text) => document.getElementById("step-number").value === text,
      `${step}`,
    );
  }

  /** Types a step's number, and waits until the run is there. */
  async goTo(step) {
    await this.page.getByRole("spinbutton", { name: "Step" }).fill(`${step}`);
    await Promise.all([this.page.waitForResponse("**/api/go"), this.page.keyboard.press("Enter")]);
    await this.page.waitForFunction(
      (text) => document.getElementById("slider").value === text,
      `${step}`,
    );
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
