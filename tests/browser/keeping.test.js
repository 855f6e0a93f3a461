// Nothing typed is ever lost.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ONE_FILE, Tab, startServer, suite } from "./harness.js";

const pageTest = suite();
const WITH_SERVER = { skip: ONE_FILE && "there is no server" };

/** Writes a program into a folder that lasts as long as the test. */
function programFile(t, text) {
  const folder = mkdtempSync(path.join(tmpdir(), "simpl-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(path.join(folder, "my.simpl"), text);
  return path.join(folder, "my.simpl");
}

/** Starts a server that lasts no longer than the test, on the port of an earlier one if given. */
async function serve(t, earlier, ...options) {
  await earlier?.stop();
  const server = await startServer(earlier ? new URL(earlier.address).port : 0, ...options);
  t.after(server.stop);
  return server;
}

pageTest("a text outlives a reload, and any number of examples", async (tab) => {
  await tab.write("TL", "print 42", "7");
  await tab.visit();
  await tab.holds("print 42");
  await tab.choose("count.tl");
  await tab.editor.press(" ");
  await tab.choose("square_root.tl");
  await tab.press("Recent");
  await tab.press("print 42");
  await tab.holds("print 42");
  assert.equal(await tab.input.inputValue(), "7");
  assert.equal(await tab.page.getByLabel("Language").inputValue(), "tl");
});

pageTest("bringing a text back keeps the one written since", async (tab) => {
  await tab.editor.fill("old = 1");
  await tab.choose("factorial.simpl");
  await tab.editor.fill("new = 2");
  await tab.press("Bring my text back");
  await tab.holds("old = 1");
  assert.deepEqual(await tab.recent(), ["new = 2", "old = 1"]);
});

pageTest("a closed tab's text outlives a reload of another", async (tab, context) => {
  const other = await Tab.open(context, tab.address);
  await other.editor.fill("closed = 1");
  await other.page.close();
  await tab.visit();
  await tab.editor.press("x");
  assert.ok((await tab.recent()).includes("closed = 1"));
});

for (const seed of [1, 2, 3]) {
  pageTest(`random actions in two tabs lose no text (seed ${seed})`, async (first, context) => {
    let state = seed;
    const below = (count) => (state = (state * 48271) % 0x7fffffff) % count;
    const [tabs, typed] = [[first, await Tab.open(context, first.address)], []];
    const word = () => typed[typed.push(`word${typed.length}x`) - 1];
    const actions = [
      (tab) => tab.editor.fill(word()),
      async (tab) => {
        await tab.editor.press("Control+Home");
        await tab.page.keyboard.insertText(`${word()} `);
      },
      (tab) => tab.editor.fill(""),
      (tab) => tab.choose({ index: 1 }),
      (tab) => tab.page.getByLabel("Language").selectOption({ index: below(6) }),
      (tab) => tab.visit(),
      async (tab) => {
        await tab.press("Recent");
        const count = await tab.page.locator(".opener").count();
        await (count > 0
          ? tab.page.locator(".opener").nth(below(count)).click()
          : tab.press("Close"));
      },
      async (tab) => {
        await tab.page.close();
        tabs[tabs.indexOf(tab)] = await Tab.open(context, tab.address);
      },
    ];
    for (let turn = 0; turn < 40; turn += 1) {
      await actions[below(3) === 0 ? below(2) : below(actions.length)](tabs[below(2)]);
    }
    const kept = (await tabs[0].recent()).join();
    assert.ok(typed.length > 5);
    assert.deepEqual(
      typed.filter((each) => !kept.includes(each)),
      [],
    );
  });
}

pageTest("the list keeps the last 50 texts, and says so", async (tab) => {
  for (let index = 0; index < 53; index += 1) await tab.editor.fill(`a = ${index}`);
  const kept = await tab.recent();
  assert.deepEqual([kept.length, kept[0], kept.at(-1)], [50, "a = 52", "a = 3"]);
  await tab.press("Recent");
  await tab.sees("your last 50 texts");
});

pageTest("drafts of the first version open whole, and stay as they are", async (tab) => {
  const drafts = {
    "simpl.draft.v1:": '{"language":"simpl-extended","text":"read a","input":"5","origin":""}',
    "simpl.draft.v1:replaced:": '{"language":"tl","text":"print 1","input":"","origin":""}',
    "simpl.draft.v1:p.toy": '{"language":"toy","text":"nop; nop","input":"","origin":"nop"}',
    "simpl.draft.v1:replaced:p.toy": "null",
  };
  await tab.page.evaluate((all) => Object.assign(localStorage, all) && null, drafts);
  await tab.visit();
  await tab.press("Step");
  await tab.reaches(1);
  assert.deepEqual(await tab.variables(), ["a=5"]);
  await tab.editor.fill("read b");
  assert.deepEqual(await tab.recent(), ["read b", "read a", "nop; nop", "print 1"]);
  const stored = await tab.page.evaluate(() => ({ ...localStorage }));
  for (const [key, value] of Object.entries(drafts)) assert.equal(stored[key], value);
});

pageTest("a full storage is said, and nothing is replaced unasked", async (tab) => {
  await tab.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        // A smaller one may still fit.
      }
    }
  });
  await tab.editor.fill("precious = 1");
  await tab.sees("storage is full");
  tab.page.once("dialog", (dialog) => dialog.dismiss());
  await tab.choose("factorial.simpl");
  assert.equal(await tab.editor.inputValue(), "precious = 1");
});

pageTest(
  "after the server restarts, the old address still edits and saves",
  async (tab, context, t) => {
    const first = await serve(t);
    await tab.visit(first.address);
    await tab.editor.fill("a = 1");
    await first.stop();
    await tab.press("Run");
    await tab.sees("The server has stopped");
    const second = await serve(t, first);
    await tab.visit(first.address);
    await tab.sees("open the address that simpl6 --web printed last");
    await tab.holds("a = 1");
    await tab.editor.fill("a = 2");
    await (await Tab.open(context, second.address)).holds("a = 2");
    await tab.press("Run");
    await tab.becomes("Finished");
  },
  WITH_SERVER,
);

pageTest(
  "FILE is named, comes back, and is never confused with an example",
  async (tab, _, t) => {
    const file = programFile(t, "mine = 1");
    const first = await serve(t, null, file);
    await tab.visit(first.address);
    assert.deepEqual(await tab.texts("#name"), [file]);
    await tab.choose("factorial.simpl");
    await tab.press(`Back to ${file}`);
    await tab.holds("mine = 1");
    await tab.choose("factorial.simpl");
    await tab.visit((await serve(t, first, file)).address);
    assert.equal(await tab.editor.inputValue(), "mine = 1");
  },
  WITH_SERVER,
);

pageTest(
  "edits to FILE outlive the server, until FILE itself changes",
  async (tab, _, t) => {
    const file = programFile(t, "a = 1");
    const first = await serve(t, null, file);
    await tab.visit(first.address);
    await tab.editor.fill("a = 2");
    const { address } = await serve(t, first, file);
    await tab.visit(address);
    await tab.holds("a = 2");
    writeFileSync(file, "a = 3");
    await tab.visit(address);
    await tab.holds("a = 3");
    await tab.press("Bring my text back");
    await tab.holds("a = 2");
  },
  WITH_SERVER,
);
