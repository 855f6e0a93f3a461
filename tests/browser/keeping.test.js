// Programs have names, and nothing typed is ever lost.

import assert from "node:assert/strict";
import { Tab, WITH_SERVER, serve, suite } from "./harness.js";

const pageTest = suite();

pageTest("a changed example is one program, however often it is reloaded", async (tab) => {
  await tab.write("TL", "print 4", "7");
  for (const key of ["2", "0"]) {
    await tab.visit();
    await tab.editor.press("Control+End");
    await tab.keys(key);
  }
  await tab.choose("count.tl");
  assert.deepEqual(await tab.programs(), ["program1 (TL): print 420"]);
  await tab.openProgram("program1");
  await tab.holds("print 420");
  assert.equal(await tab.input.inputValue(), "7");
});

pageTest("New, Rename and Remove", async (tab) => {
  await tab.press("New");
  await tab.press("New");
  await tab.page.keyboard.type("a = 1");
  await tab.agree("Rename", "<i>week 1");
  await tab.press("New");
  await tab.write("TL", "print 2");
  await tab.press("Programs");
  await tab.agree("Rename program1", "week2");
  await tab.press("Remove week2");
  await tab.press("Close");
  assert.deepEqual(await tab.programs(), ["week2 (TL): print 2", "<i>week 1 (SIMPL): a = 1"]);
  const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.keys("Control+s")]);
  assert.equal(download.suggestedFilename(), "week2.tl");
  await tab.press("Programs");
  await tab.agree("Remove week2");
  await tab.visit();
  assert.deepEqual(await tab.programs(), ["<i>week 1 (SIMPL): a = 1"]);
  assert.deepEqual(await tab.texts("#name, #kept"), ["count.tl", "example"]);
});

pageTest("going to another language's example leaves a program in its own", async (tab) => {
  await tab.editor.fill("a = 1");
  await tab.page.getByLabel("Language").selectOption("toy");
  await tab.press("Breakpoint at line 1");
  await tab.choose("locks.toy");
  await tab.press("Bring my text back");
  assert.equal(await tab.language(), "simpl");
  await tab.page.getByLabel("Language").selectOption("simpl-extended");
  assert.deepEqual(await tab.programs(), ["program1 (SIMPL): a = 1"]);
  await tab.press("Run");
  await tab.becomes("Breakpoint");
  assert.deepEqual(await tab.programs(), ["program1 (extended SIMPL): a = 1"]);
});

pageTest("the message that a text is kept goes when the user moves on", async (tab) => {
  for (const moveOn of [() => tab.press("Step"), () => tab.editor.press("x")]) {
    await tab.editor.fill("a = 1");
    await tab.choose("factorial.simpl");
    await tab.sees("is kept under Programs");
    await moveOn();
    await tab.page.locator("#notice").waitFor({ state: "hidden" });
  }
});

pageTest("a text that is typed over stays with its program, until it is removed", async (tab) => {
  for (const text of ["old = 1", "new = 2"]) await tab.editor.fill(text);
  assert.deepEqual(await tab.programs(), ["program1 (SIMPL): new = 2"]);
  await tab.press("Programs");
  await tab.page.getByText("Earlier texts: 1").click();
  await tab.press("Bring back");
  await tab.holds("old = 1");
  assert.deepEqual(await tab.keptTexts(), ["old = 1", "new = 2"]);
  await tab.press("Programs");
  await tab.page.getByText("Earlier texts: 1").click();
  await tab.agree("Remove this earlier text");
  assert.deepEqual(await tab.texts(".preview"), ["old = 1"]);
});

pageTest("no number of programs pushes an old one out", async (tab) => {
  for (let index = 1; index <= 55; index += 1) {
    await tab.press("New");
    await tab.editor.fill(`a = ${index}`);
  }
  const kept = await tab.programs();
  assert.deepEqual([kept.length, kept.at(-1)], [55, "program1 (SIMPL): a = 1"]);
});

pageTest("two tabs on one program take turns, or else part ways", async (tab, context) => {
  await tab.editor.fill("a = 1");
  const other = await Tab.open(context, tab.address);
  await other.editor.press("Control+End");
  await other.keys("2");
  await tab.press("Show its text");
  await tab.editor.press("Control+End");
  await tab.keys("3");
  await other.sees("Another tab has edited program1");
  await other.keys("4", "5");
  await other.sees("goes on as copy 1 of program1");
  assert.deepEqual(await other.programs(), [
    "copy 1 of program1 (SIMPL): a = 1245",
    "program1 (SIMPL): a = 123",
  ]);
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
      (tab) => tab.press("New"),
      (tab) => tab.agree("Rename", `name${below(3)}`),
      async (tab) => {
        await tab.press("Programs");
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
    for (let turn = 0; turn < 50; turn += 1) {
      await actions[below(3) === 0 ? below(2) : below(actions.length)](tabs[below(2)]);
    }
    const kept = (await tabs[0].keptTexts()).join();
    assert.ok(typed.length > 5);
    assert.deepEqual(
      typed.filter((each) => !kept.includes(each)),
      [],
    );
  });
}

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
  await tab.page.evaluate(() => localStorage.clear());
  await tab.visit();
  assert.deepEqual(await tab.programs(), ["program1 (SIMPL): precious = 1"]);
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
