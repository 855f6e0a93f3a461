// Links that carry a program.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { Tab, suite } from "./harness.js";

const pageTest = suite();

/** Presses Copy link, and gives the link. */
async function linkOf(tab) {
  await tab.press("Copy link");
  return tab.page.getByRole("textbox", { name: "Link" }).inputValue();
}

/** The fragment of a link that holds these bytes, packed without the page's help. */
const fragmentOf = (content) => `#text=${deflateSync(content).toString("base64url")}&v=2`;

/** Pastes a text into the editor, and says whether the page left it for the editor to take. */
function paste(tab, text) {
  return tab.editor.evaluate((area, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    const options = { clipboardData, bubbles: true, cancelable: true };
    return area.dispatchEvent(new ClipboardEvent("paste", options));
  }, text);
}

pageTest("a link carries the program and its input, and not the token", async (tab, context) => {
  await tab.write("TL", 'input a\nprint "#&é" , a', "4");
  const link = await linkOf(tab);
  assert.doesNotMatch(link, /token/);
  await tab.sees("only on this computer");
  await tab.editor.fill("print 1");
  const other = await Tab.open(context, link);
  await other.holds('input a\nprint "#&é" , a');
  await other.becomes("Editing");
  await other.press("Run");
  await other.becomes("Finished");
  assert.equal(await other.output(), "#&é 4.0\n");
  assert.ok((await other.keptTexts()).includes("print 1"));
});

pageTest("a link shares a moment: its step, its breakpoints and its answers", async (tab) => {
  await tab.write("extended SIMPL", "read a\nb = a * 2\nprint b");
  await tab.press("Breakpoint at line 3");
  await tab.press("Run");
  await tab.page.getByLabel("The program needs input").fill("21");
  await tab.keys("Enter");
  await tab.becomes("Breakpoint");
  const { hash } = new URL(await linkOf(tab));
  await tab.press("New");
  // It comes from another copy of the page, through a mail that has broken it in two.
  await paste(tab, `(file:///C:/simpl.html${hash.slice(0, 40)}\n${hash.slice(40)}).`);
  await tab.reaches(2);
  assert.deepEqual(await tab.variables(), ["a=21", "b=42"]);
  assert.deepEqual(await tab.texts('#gutter [aria-pressed="true"]'), ["3"]);
  assert.ok(await paste(tab, `print 1 # file:///C:/simpl.html${hash}`));
});

pageTest("a link to 60 lines fits a chat's message", async (tab) => {
  const words = ["total", "count", "remainder", "largest", "digit", "number", "answer"];
  const line = (_, at) => `${words[at % 7]}${at % 4} = ${words[at % 5]} * ${at * 37} + ${at ** 3}`;
  await tab.write("extended SIMPL", Array.from({ length: 60 }, line).join("\n"));
  assert.ok((await linkOf(tab)).length < 1200);
});

pageTest("a link does not displace work, nor is it listed twice", async (tab) => {
  await tab.editor.fill("linked = 1");
  const { hash } = new URL(await linkOf(tab));
  await tab.press("New");
  await tab.visit(`${tab.address}${hash}.`);
  await tab.editor.fill("mine = 1");
  await tab.press("Open the linked program");
  await tab.holds("linked = 1");
  assert.equal((await tab.programs()).length, 2);
});

pageTest("a link that is damaged, too large or from the future is refused", async (tab) => {
  const program = { name: "p", language: "tl", text: "print 1", input: "" };
  const whole = fragmentOf(JSON.stringify(program));
  for (const [fragment, message] of [
    [whole.slice(0, -6), "cut short"],
    [whole.slice(0, 20) + whole.slice(24), "cut short"],
    [whole.replace("v=2", "v=3"), "newer simpl"],
    [fragmentOf(JSON.stringify({ ...program, files: [1] })), "cut short"],
    [fragmentOf(Buffer.alloc(200_000_000, " ")), "the limit is 8 MiB"],
  ]) {
    await tab.visit(tab.address + fragment);
    await tab.sees(message);
    await tab.press("Dismiss");
  }
  assert.deepEqual(await tab.programs(), []);
});

pageTest("a link cannot pass for a listed program", async (tab) => {
  await tab.editor.fill("mine = 1");
  const key = await tab.page.evaluate(() =>
    Object.keys(localStorage).find((key) => /v3/.test(key)),
  );
  const program = { name: "p", language: "tl", text: "print 1", input: "", key };
  await paste(tab, `https://example.org/${fragmentOf(JSON.stringify(program))}`);
  await tab.holds("print 1");
  assert.deepEqual(await tab.programs(), ["p (TL): print 1", "program1 (SIMPL): mine = 1"]);
});
