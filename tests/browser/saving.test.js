// With `--web FILE`, Save writes FILE, and nothing else does.

import assert from "node:assert/strict";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { WITH_SERVER, programFile, serve, suite } from "./harness.js";

const pageTest = suite();

/** Declares a test whose tab shows a FILE that holds `a = 1`. It gets the path, and the server. */
function fileTest(name, body) {
  const start = async (tab, _, t) => {
    const file = programFile(t, "a = 1\r\n");
    const server = await serve(t, null, file);
    await tab.visit(server.address);
    await body(tab, file, server, t);
  };
  pageTest(name, start, WITH_SERVER);
}

/** Waits until the page says this of where the text is kept. */
const says = (tab, words) =>
  tab.until((text) => document.getElementById("kept").textContent === text, words);

/** What a file holds. */
const textOf = (file) => readFileSync(file, "utf8");

fileTest("Ctrl+S writes FILE, again and again, and says how things stand", async (tab, file) => {
  await says(tab, "saved");
  for (const number of [2, 3]) {
    await tab.editor.fill(`a = ${number}\n`);
    await says(tab, "unsaved");
    await tab.audit();
    await tab.keys("Control+s");
    await says(tab, "saved");
    assert.equal(textOf(file), `a = ${number}\r\n`);
  }
  await tab.visit(tab.page.url());
  await says(tab, "saved");
  assert.deepEqual(await tab.programs(), ["my.simpl (SIMPL): a = 3"]);
});

fileTest("no other text is saved to FILE, even one of the same name", async (tab, file) => {
  await tab.editor.fill("a = 2");
  await tab.choose("factorial.simpl");
  await Promise.all([tab.page.waitForEvent("download"), tab.keys("Control+s")]);
  const buffer = Buffer.from("b = 1");
  await tab.page.locator("#chooser").setInputFiles({ name: "my.simpl", mimeType: "", buffer });
  await tab.holds("b = 1");
  await Promise.all([tab.page.waitForEvent("download"), tab.press("Download")]);
  assert.equal(textOf(file), "a = 1\r\n");
  await tab.press("Back to my.simpl");
  await tab.holds("a = 2");
  await tab.press("Revert");
  await tab.holds("a = 1\n");
  assert.ok((await tab.keptTexts()).includes("a = 2"));
});

fileTest("a change on disk is asked about, and neither text is lost", async (tab, file) => {
  await tab.editor.fill("mine = 1");
  writeFileSync(file, "theirs = 1");
  await tab.press("Save");
  await tab.sees("has changed on disk");
  writeFileSync(file, "theirs = 2");
  await Promise.all([tab.page.waitForResponse(/save/), tab.press("Overwrite it")]);
  assert.equal(textOf(file), "theirs = 2");
  await tab.audit();
  await tab.press("Use the text on disk");
  await tab.holds("theirs = 2");
  await tab.editor.fill("mine = 2");
  writeFileSync(file, "theirs = 3");
  await tab.press("Save");
  await tab.press("Overwrite it");
  await says(tab, "saved");
  assert.equal(textOf(file), "mine = 2");
  const kept = await tab.keptTexts();
  assert.ok(kept.includes("mine = 1") && kept.includes("theirs = 3"), `${kept}`);
});

fileTest("a FILE that cannot be written says why, and stays unsaved", async (tab, file) => {
  await tab.editor.fill("a = 2");
  chmodSync(file, 0o444);
  await tab.press("Save");
  await tab.sees("it is read-only");
  await says(tab, "unsaved");
  await Promise.all([tab.page.waitForEvent("download"), tab.press("Download a copy")]);
});

fileTest("edits outlive the server, until FILE itself changes", async (tab, file, first, t) => {
  await tab.editor.fill("a = 2");
  await tab.choose("factorial.simpl");
  const { address } = await serve(t, first, file);
  await tab.visit(address);
  await tab.holds("a = 2");
  writeFileSync(file, "a = 3");
  await tab.visit(address);
  await tab.holds("a = 3");
  await tab.press("Bring my text back");
  await tab.holds("a = 2");
  await tab.press("Save");
  await tab.sees("not saved yet");
  assert.equal(textOf(file), "a = 3");
});

fileTest(
  "a FILE of the same name in another folder is another program",
  async (tab, _, first, t) => {
    await tab.editor.fill("a = 2");
    await tab.visit((await serve(t, first, programFile(t, "a = 1\r\n"))).address);
    assert.equal(await tab.editor.inputValue(), "a = 1\n");
    await tab.openProgram("my.simpl");
    assert.deepEqual(await tab.texts("#save"), ["Download"]);
  },
);

fileTest("FILE is followed as it changes, and only a typed text is kept", async (tab, file) => {
  const rewrite = async (text) => {
    writeFileSync(file, text);
    await tab.visit(tab.page.url());
    await tab.holds(text);
  };
  await rewrite("a = 2");
  assert.deepEqual(await tab.keptTexts(), []);
  await tab.editor.press("Control+End");
  await tab.keys("3", "Control+s");
  await says(tab, "saved");
  await rewrite("a = 4");
  assert.deepEqual(await tab.keptTexts(), ["a = 4", "a = 23"]);
});
