// Writing a program: typing, colours, errors, breakpoints, files and links.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { suite } from "./harness.js";

const pageTest = suite();

/** The lines that have breakpoints. */
const breakpoints = (tab) => tab.texts('#gutter [aria-pressed="true"]');

pageTest("Step and Run work straight from the editor", async (tab) => {
  await tab.editor.fill("a = 1\na = 2");
  await tab.press("Step");
  await tab.reaches(1);
  await tab.editor.fill("a = 3\nprint a");
  await tab.becomes("Editing");
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.equal(await tab.output(), "a = 3\n");
});

pageTest(
  "Tab indents, Enter keeps the indent, undo works, and Escape lets Tab leave",
  async (tab) => {
    await tab.editor.fill("while 1");
    await tab.keys("Enter", "Tab", "a", "Enter", "b");
    await tab.holds("while 1\n  a\n  b");
    await tab.keys("Control+a", "Tab");
    await tab.holds("  while 1\n    a\n    b");
    await tab.keys("Control+z");
    await tab.holds("while 1\n  a\n  b");
    await tab.keys("Control+End", "Shift+Tab");
    await tab.holds("while 1\n  a\nb");
    await tab.keys("Escape", "Tab");
    assert.equal(await tab.focused(), "Breakpoint at line 1");
  },
);

pageTest("colours follow the language", async (tab) => {
  await tab.write("toy", 'PRINT("if"); let=12 // nop');
  const colours = () =>
    Promise.all(["keyword", "string", "number", "comment"].map((kind) => tab.texts(`.${kind}`)));
  assert.deepEqual(await colours(), [["PRINT"], ['"if"'], ["12"], ["// nop"]]);
  await tab.page.getByLabel("Language").selectOption("tl");
  assert.deepEqual(await colours(), [["let"], ['"if"'], ["12"], []]);
});

pageTest(
  "errors and warnings are marked while typing, and a correction is one click",
  async (tab) => {
    await tab.write("SIMPL", "x = 1\n  x++");
    await tab.page.locator("#listing .row.error").waitFor();
    await tab.press("Use this line");
    await tab.holds("x = 1\n  x = x + 1");
    await tab.page.locator(".problem").waitFor({ state: "detached" });
    await tab.editor.fill("print nothing");
    await tab.page.locator("#listing .row.warning").waitFor();
  },
);

pageTest("a run-time error's link goes to its line, and the message stays", async (tab) => {
  await tab.write("SIMPL", `a = 0${"\n".repeat(300)}b = 1 / a`);
  await tab.press("Run");
  await tab.press("line 301");
  assert.equal(await tab.focused(), "text");
  assert.equal(await tab.editor.evaluate((area) => area.value.slice(area.selectionStart)), "1 / a");
  await tab.press("Edit");
  assert.match((await tab.texts(".problem"))[0], /division by zero/);
});

pageTest("breakpoints follow their lines through edits and a reload", async (tab) => {
  await tab.editor.fill("a = 1\na = 1\na = 1\na = 1");
  await tab.press("Breakpoint at line 2");
  await tab.press("Breakpoint at line 4");
  await tab.editor.press("Control+Home");
  await tab.keys("ArrowDown", "Enter");
  assert.deepEqual(await breakpoints(tab), ["3", "5"]);
  await tab.keys("Shift+ArrowDown", "Delete");
  assert.deepEqual(await breakpoints(tab), ["4"]);
  await tab.visit();
  assert.deepEqual(await breakpoints(tab), ["4"]);
});

pageTest("a breakpoint on line 1 stops once", async (tab) => {
  await tab.press("Breakpoint at line 1");
  await tab.press("Run");
  await tab.becomes("Breakpoint");
  assert.deepEqual(await tab.variables(), []);
  await tab.press("Run");
  await tab.becomes("Finished");
});

pageTest("a long program draws only the rows in view", async (tab) => {
  const buffer = Buffer.from(`${"a = 1\n".repeat(49_999)}b = 1 / 0`);
  await tab.page
    .locator("#chooser")
    .setInputFiles({ name: "long.simpl", mimeType: "text/plain", buffer });
  await tab.sees("long.simpl");
  await tab.press("Run");
  await tab.becomes("Error");
  assert.deepEqual(await tab.texts("#listing .row.error"), ["b = 1 / 0 1 / 0 → error"]);
  assert.ok((await tab.page.locator("#listing .row").count()) < 100);
});

pageTest("Java that is opened or pasted offers its programs as toy text", async (tab) => {
  const java =
    'IStmt a = new JumpStmt();\nIStmt b = new PrintStmt(new ValueExp(new StringValue("<b>")));';
  await tab.editor.fill(java);
  await tab.sees("cannot tell what the class");
  await tab.press("Open example 2");
  await tab.holds('print("<b>")\n');
  assert.equal(await tab.language(), "toy");
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.equal(await tab.output(), "<b>\n");
  await tab.openProgram("program1");
  await tab.holds(java);
  const buffer = Buffer.from("class A { IStmt c = new NopStmt(); }");
  await tab.page.locator("#chooser").setInputFiles({ name: "A.java", mimeType: "", buffer });
  await tab.press("Open example 1");
  await tab.holds("nop\n");
});

pageTest("a file opens in its own encoding and language, and downloads again", async (tab) => {
  const buffer = Buffer.from('\ufeffprint "é"\r\n', "utf16le");
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.press("Open")]);
  await chooser.setFiles({ name: "mine.tl", mimeType: "text/plain", buffer });
  await tab.holds('print "é"\n');
  assert.equal(await tab.language(), "tl");
  const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.press("Download")]);
  assert.equal(download.suggestedFilename(), "mine.tl");
  assert.equal(readFileSync(await download.path(), "utf8"), 'print "é"\n');
});

pageTest("a dropped file opens, unless it is no text", async (tab) => {
  const drop = (name, bytes) =>
    tab.editor.evaluate(
      (area, [name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        area.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, [...Buffer.from(bytes, "latin1")]],
    );
  await drop("old.spl", 'print "caf\xe9";');
  await tab.holds('print "café";');
  await drop("work.docx", "PK\x03\x04");
  await tab.sees("save the program as plain text");
  await tab.holds('print "café";');
});

pageTest("each language has a one-screen reference beside the code", async (tab) => {
  const reading = [];
  const references = new Set();
  await tab.view("Reference");
  for (const title of await tab.texts("#language option")) {
    await tab.page.getByLabel("Language").selectOption({ label: title });
    if (await tab.input.isVisible()) reading.push(title);
    references.add((await tab.texts("#forms")).join());
    const box = tab.page.locator("#reference-view .scroll");
    assert.ok(await box.evaluate((each) => each.scrollHeight === each.clientHeight), title);
  }
  assert.deepEqual([reading, references.size], [["extended SIMPL", "TL"], 6]);
  await tab.editor.click();
  await tab.press("Run");
  await tab.page.locator("#output").waitFor();
});

pageTest(
  "Undo takes back a run of typing, in any box, and stops at another program",
  async (tab) => {
    await tab.write("extended SIMPL", "total = 0");
    await tab.press("New");
    await tab.page.keyboard.type("read total\ntotal = total + 1");
    await tab.keys("Backspace", "Backspace");
    const steps = ["read total\ntotal = total + 1", "read total\n", "read total", ""];
    for (const text of [...steps, ""]) {
      await tab.keys("Control+z");
      await tab.holds(text);
    }
    await tab.keys("Control+y", "Control+Shift+z", "Control+y");
    await tab.holds(steps[0]);
    await tab.input.pressSequentially("12 34");
    await tab.keys("Control+z");
    assert.equal(await tab.input.inputValue(), "");
    await tab.visit();
    await tab.holds(steps[0]);
  },
);

pageTest("Edit stays at the error, and a suggested name is one click", async (tab) => {
  await tab.editor.fill(`total = 1${"\n".repeat(59)}print totl${"\n".repeat(60)}`);
  await tab.visit();
  await tab.press("Run");
  await tab.becomes("Error");
  await tab.press("Edit");
  const [after, scrolled] = await tab.editor.evaluate((area) => [
    area.value.slice(area.selectionStart).trim(),
    area.scrollTop,
  ]);
  assert.equal(after, "print totl");
  assert.ok(scrolled > 900 && scrolled < 1400, `${scrolled}`);
  await tab.page.getByRole("button", { name: "Use this line" }).first().click();
  await tab.keys("Control+Enter");
  await tab.becomes("Finished");
  assert.equal(await tab.output(), "total = 1\n");
});

pageTest("Undo takes back a composed word whole, and shows where", async (tab, context) => {
  await tab.editor.fill("a = 1\n".repeat(200));
  const keyboard = await context.newCDPSession(tab.page);
  for (const text of ["k", "か", "かな"]) {
    const end = text.length;
    await keyboard.send("Input.imeSetComposition", {
      text,
      selectionStart: end,
      selectionEnd: end,
    });
  }
  await keyboard.send("Input.insertText", { text: "仮名" });
  await tab.editor.evaluate((area) => area.scrollTo(0, 0));
  await tab.keys("Control+z");
  await tab.holds("a = 1\n".repeat(200));
  await tab.until(() => document.getElementById("text").scrollTop > 4000);
});
