// The page, end to end, in a real browser against a real server.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { Tab, startBrowser, startServer } from "./harness.js";

let browser;
let server;

before(async () => {
  [browser, server] = await Promise.all([startBrowser(), startServer()]);
});
after(() => Promise.all([browser?.close(), server?.stop()]));

/** Declares a test that gets a tab in a fresh browser profile, and fails on any page error. */
function pageTest(name, body, options = {}) {
  test(name, async (t) => {
    const context = await browser.newContext(options);
    t.after(() => context.close());
    const tab = await Tab.open(context, server.address);
    await body(tab, context, t);
    assert.deepEqual(tab.errors, []);
  });
}

/** For each language: a program, the variables after steps 1 and 2, and the whole output. */
const PROGRAMS = [
  ["SIMPL", "a = 2\nb = a * 3\nprint b", ["a=2"], ["a=2", "b=6"], "b = 6\n"],
  ["extended SIMPL", "a=2\nb=(a+1)*3\nprint b", ["a=2"], ["a=2", "b=9"], "b = 9\n"],
  ["TL", "let a = 2\nlet a = a / 4\nprint a", ["a=2.0"], ["a=0.5"], "0.5\n"],
  ["toy", "int v; v=2; Print(v)", [], ["v=0"], "2\n"],
  ["SPL", "var x = 3; print x + 4;", ["x=3"], ["x=3"], "7\n"],
  ["lists", "n INTEGER\nl NEWL\nn l COMBINE\nHLT", ["n=0"], ["n=0", "l=[]"], "n = 0\nl = [0]\n"],
];

for (const [language, text, afterOne, afterTwo, output] of PROGRAMS) {
  pageTest(`${language}: edit, load, step, go back and run`, async (tab) => {
    await tab.load(language, text);
    await tab.press("Step");
    await tab.press("Step");
    await tab.reaches(2);
    assert.deepEqual(await tab.variables(), afterTwo);
    await tab.press("Back");
    await tab.reaches(1);
    assert.deepEqual(await tab.variables(), afterOne);
    await tab.press("Run");
    await tab.becomes("Finished");
    assert.equal(await tab.output(), output);
    await tab.press("Reset");
    await tab.reaches(0);
    assert.equal(await tab.output(), "");
  });
}

pageTest("errors are shown at their lines, with the language that would fit", async (tab) => {
  await tab.load("SIMPL", "a = 1\nb = a+1\nprint b");
  await tab.press("line 2");
  assert.equal(await tab.page.locator("#marks .error").count(), 1);
  assert.equal(
    await tab.editor.evaluate((field) =>
      field.value.slice(field.selectionStart, field.selectionEnd),
    ),
    "a+1",
  );
  await tab.press("Switch to extended SIMPL");
  await tab.becomes("Paused");
});

pageTest("a run-time error is a state to step back from", async (tab) => {
  await tab.load("SIMPL", "a = 0\nb = 1 / a");
  await tab.press("Run");
  await tab.becomes("Error");
  assert.match((await tab.texts(".problem"))[0], /line 2: division by zero/);
  await tab.press("Back");
  await tab.becomes("Paused");
  assert.deepEqual(await tab.texts(".problem"), []);
});

for (const [kind, body] of [
  ["silent", "a = a + 1"],
  ["printing", "print a"],
]) {
  pageTest(`an endless ${kind} loop counts its steps and can be stopped`, async (tab) => {
    await tab.load("SIMPL", `a = 1\nwhile 1\n${body}\nendwhile`);
    await tab.press("Run");
    await tab.page.waitForFunction(
      () => document.getElementById("step-number").valueAsNumber > 10_000_000,
    );
    await tab.press("Stop");
    await tab.becomes("Paused");
    assert.equal(/bytes are cut/.test((await tab.texts("#output-cut"))[0]), kind === "printing");
    await tab.goTo(3);
    assert.equal(await tab.output(), kind === "printing" ? "a = 1\n" : "");
  });
}

pageTest("input comes from the box, and is asked for when that runs out", async (tab) => {
  await tab.load("TL", "input a\ninput b\nprint a + b\ninput c", "1.5");
  await tab.press("Run");
  await tab.page.getByLabel("The program needs input").fill("2");
  await tab.press("Give input");
  await tab.reaches(3);
  await tab.press("No more input");
  await tab.becomes("Error");
  await tab.goTo(3);
  assert.equal(await tab.output(), "3.5\n");
  assert.equal(await tab.page.getByLabel("Input", { exact: true }).inputValue(), "1.5 2");
});

pageTest("markup in a program is only ever text", async (tab) => {
  const markup = "<script>document.title='x'</script><img src=x>";
  await tab.load("SPL", `var s = "${markup}"; print s; s + 1;`);
  await tab.press("Run");
  await tab.becomes("Error");
  assert.equal(await tab.output(), `${markup}\n`);
  await tab.page.getByRole("tab", { name: "History" }).click();
  await tab.page.locator("#rows tr").first().waitFor();
  assert.equal(await tab.page.locator("main script, main img").count(), 0);
});

pageTest("breakpoints, the slider and the keys", async (tab) => {
  await tab.page.keyboard.press("Control+Enter");
  await tab.press("Breakpoint at line 5");
  await tab.page.keyboard.press("r");
  await tab.becomes("Breakpoint");
  assert.deepEqual(await tab.texts("#listing mark"), ["print square"]);
  await tab.page.keyboard.press("ArrowRight");
  await tab.page.keyboard.press("ArrowRight");
  await tab.reaches(6);
  assert.deepEqual(await tab.texts(".changed th"), ["num"]);
  await tab.page.getByRole("slider").fill("17");
  await tab.becomes("Finished");
});

pageTest("the History table pages through a long run, and a click goes there", async (tab) => {
  await tab.load("SIMPL", "i = 0\nwhile i < 100\ni = i + 1\nendwhile");
  await tab.page.getByRole("tab", { name: "History" }).click();
  await tab.press("Later");
  await tab.press("61");
  await tab.reaches(61);
  await tab.page.locator("#rows [aria-current]").waitFor();
  assert.deepEqual(await tab.texts("#rows [aria-current] td"), [
    "2",
    "while i < 100",
    "i = 30",
    "",
  ]);
});

pageTest("each language's own pictures", async (tab) => {
  await tab.load("SPL", "print 1 + 2 * 3;");
  await tab.becomes("Paused");
  assert.deepEqual(await tab.texts("#panels mark"), ["2 * 3", "*"]);
  await tab.load("toy", "int v; nop");
  await tab.goTo(1);
  assert.deepEqual(await tab.texts(".stack li"), ["int v", "nop"]);
  await tab.load("lists", "a NEWL\nb NEWL\na b COMBINE\na b COMBINE\nHLT");
  await tab.goTo(4);
  assert.equal(
    await tab.page.locator(".boxes").getAttribute("aria-label"),
    "a holds nothing; b holds a, a",
  );
});

pageTest("the draft outlives a reload, and an example that replaces it", async (tab) => {
  await tab.load("TL", "print 42", "7");
  await tab.visit(server.address);
  assert.equal(await tab.editor.inputValue(), "print 42");
  assert.equal(await tab.page.getByLabel("Language").inputValue(), "tl");
  await tab.page.getByLabel("Example").selectOption("count.tl");
  await tab.visit(server.address);
  await tab.press("Bring my text back");
  assert.equal(await tab.editor.inputValue(), "print 42");
});

pageTest("a draft of the first version opens", async (tab, context) => {
  const draft = '{"language":"simpl-extended","text":"read a","input":"5","origin":""}';
  await tab.page.evaluate((text) => localStorage.setItem("simpl.draft.v1:", text), draft);
  const other = await Tab.open(context, server.address);
  await other.press("Done editing");
  await other.goTo(1);
  assert.deepEqual(await other.variables(), ["a=5"]);
});

pageTest("a file's draft outlives the server, and a changed file wins", async (tab, _, t) => {
  const folder = mkdtempSync(path.join(tmpdir(), "simpl-"));
  const file = path.join(folder, "p.toy");
  writeFileSync(file, "nop");
  const first = await startServer(0, file);
  t.after(() => first.stop().then(() => rmSync(folder, { recursive: true })));
  await tab.visit(first.address);
  await tab.editor.fill("nop; nop");
  await first.stop();
  await tab.press("Done editing");
  await tab.page.getByText("The server has stopped").waitFor();
  for (const [saved, shown] of [
    ["nop", "nop; nop"],
    ["int v", "int v"],
  ]) {
    writeFileSync(file, saved);
    const again = await startServer(new URL(first.address).port, file);
    await tab.visit(again.address).finally(again.stop);
    assert.equal(await tab.editor.inputValue(), shown);
  }
  await tab.press("Bring my text back");
  assert.equal(await tab.editor.inputValue(), "nop; nop");
});

pageTest("two tabs keep their own programs, however often one loads", async (tab, context) => {
  await tab.load("SIMPL", "a = 1\na = 2");
  await tab.goTo(1);
  const other = await Tab.open(context, server.address);
  for (let load = 0; load < 17; load += 1) {
    await other.load("TL", `print ${load}`);
    await other.becomes("Paused");
  }
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.deepEqual(await tab.variables(), ["a=2"]);
  await tab.visit(server.address);
  assert.equal(await tab.editor.inputValue(), "a = 1\na = 2");
});

pageTest(
  "a narrow, dark window needs no sideways scrolling",
  async (tab) => {
    await tab.load("SPL", `print "${"wide ".repeat(50)}";`);
    await tab.goTo(1);
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.equal(
      await tab.page.getByRole("button", { name: "Dark" }).getAttribute("aria-pressed"),
      "true",
    );
  },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark" },
);
