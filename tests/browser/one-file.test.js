// What only the page as one file must do.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { ONE_FILE, onPath, suite } from "./harness.js";

const pageTest = suite();
const ONLY = { skip: !ONE_FILE && "SIMPL_HTML is not set" };

pageTest(
  "it is small, strict, and asks nothing of anywhere",
  async (tab, context) => {
    assert.ok(readFileSync(new URL(ONE_FILE)).length < 2_000_000);
    const requests = [];
    context.on("request", (request) => requests.push(request.url()));
    await tab.visit();
    await tab.press("Run");
    await tab.becomes("Finished");
    assert.deepEqual(
      requests.filter((url) => !/^(blob|data):/.test(url)),
      [ONE_FILE],
    );
    const policy = await tab.page.locator("meta[http-equiv]").getAttribute("content");
    assert.match(policy, /^default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval';/);
    assert.doesNotMatch(policy, /unsafe-inline|connect-src/);
  },
  ONLY,
);

pageTest(
  "exhausted memory gives a message and a fresh machine, with the text intact",
  async (tab, context) => {
    await context.addInitScript(() =>
      Object.defineProperty(navigator, "deviceMemory", { value: 0.125 }),
    );
    await tab.visit();
    const hungry = "n INTEGER\nl NEWL\nm NEWL\nl m COPY\nm l COMBINE\nn 4 IF";
    await tab.write("lists", hungry);
    await tab.press("Run");
    await tab.sees("ran out of memory");
    await tab.holds(hungry);
    await tab.write("TL", "print 1");
    await tab.press("Run");
    await tab.becomes("Finished");
  },
  ONLY,
);

test("in Firefox it edits, runs every language, undoes, remembers and links", ONLY, async (t) => {
  const browser = await launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr") ?? onPath("firefox"),
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const textOf = (selector) =>
    page.$eval(selector, (element) => element.value ?? element.textContent);
  const run = async () => {
    await page.click("#run");
    await page.waitForSelector('#status[data-status="finished"]');
    return textOf("#output");
  };
  await page.goto(ONE_FILE);
  await page.waitForSelector("#listing .keyword");
  for (const language of ["lists", "toy", "simpl", "spl"]) {
    await page.select("#language", language);
    assert.notEqual(await run(), "");
  }
  await page.$eval("#text", (area) => {
    area.focus();
    area.select();
    document.execCommand("insertText", false, `print ${"(".repeat(499)}6${")".repeat(499)};`);
  });
  for (const key of ["Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("print 7;\nprint 8;");
  await page.keyboard.type("\nprint 9;");
  await page.keyboard.down("Control");
  for (const key of ["z", "z"]) await page.keyboard.press(key);
  await page.keyboard.up("Control");
  assert.equal(await run(), "6\n7\n8\n");
  await page.reload();
  await page.waitForSelector("#listing .keyword");
  assert.deepEqual((await textOf("#text")).split("\n").slice(1), ["  print 7;", "  print 8;"]);
  await page.click("#share");
  const field = await page.waitForSelector("#notice input");
  const link = await field.evaluate((each) => each.value);
  await page.click("#new");
  await page.evaluate((hash) => (location.hash = hash), new URL(link).hash);
  await (await page.waitForSelector("#notice-text button")).click();
  await page.waitForSelector("#listing .keyword");
  assert.equal(await run(), "6\n7\n8\n");
});
