// Running a program, and following the run.

import assert from "node:assert/strict";
import { Tab, suite } from "./harness.js";

const pageTest = suite();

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
  assert.equal(await tab.page.locator("#listing .row.error").count(), 1);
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
    await tab.until(() => document.getElementById("step-number").valueAsNumber > 10_000_000);
    await tab.press("Stop");
    await tab.page.locator("#why .why").waitFor();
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
  assert.deepEqual(await tab.texts("#input-hint"), ["with your answers: 1.5 2"]);
  assert.equal(await tab.input.inputValue(), "1.5");
});

pageTest("markup in a program is only ever text", async (tab) => {
  const markup = "<script>document.title='x'</script><img src=x>";
  await tab.load("SPL", `var s = "${markup}"; print s; s + 1;`);
  await tab.press("Run");
  await tab.becomes("Error");
  assert.equal(await tab.output(), `${markup}\n`);
  await tab.view("History");
  await tab.page.locator("#rows tr").first().waitFor();
  assert.equal(await tab.page.locator("main script, main img").count(), 0);
});

pageTest("breakpoints, the slider and the keys", async (tab) => {
  await tab.press("Done editing");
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
  await tab.view("History");
  await tab.press("Later");
  await tab.press("61");
  await tab.reaches(61);
  await tab.page.locator("#rows [aria-current]").waitFor();
  assert.deepEqual(await tab.texts("#rows [aria-current] td"), [
    "3",
    "i = i + 1",
    "29 + 1 → 30",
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

pageTest("WL shares the lists that it draws, and PPL copies them", async (tab) => {
  const drawing = () => tab.page.locator(".boxes").getAttribute("aria-label");
  await tab.load("lists", "VARLIST a 1\nVARLIST b a, 2\nSET a 1 b");
  await tab.goTo(3);
  assert.equal(await drawing(), "a holds 1; b holds a, a");
  await tab.goTo(2);
  assert.equal(await drawing(), "a holds 1; b holds a, 2");
  assert.deepEqual(await tab.texts(".instruction"), ["#0", "#1", "#2"]);
  await tab.load("lists", "LIST a # empty\nLIST b\nMERGE a b");
  await tab.goTo(3);
  assert.match((await drawing()) ?? "", /^a holds nothing; b holds (?!a;|a$)/);
  assert.deepEqual(await tab.texts(".comment"), ["# empty"]);
});

pageTest("two tabs keep their own programs, however often one loads", async (tab, context) => {
  await tab.load("SIMPL", "a = 1\na = 2");
  await tab.goTo(1);
  const other = await Tab.open(context, tab.address);
  for (let load = 0; load < 17; load += 1) {
    await other.load("TL", `print ${load}`);
    await other.becomes("Paused");
  }
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.deepEqual(await tab.variables(), ["a=2"]);
  await tab.visit();
  assert.equal(await tab.editor.inputValue(), "a = 1\na = 2");
});

pageTest("a mistyped answer is asked for again, and is not kept", async (tab) => {
  await tab.write("extended SIMPL", "read n\nprint n");
  await tab.press("Run");
  await tab.page.getByLabel("The program needs input").fill("1o");
  await tab.keys("Enter");
  await tab.sees("“1o” is not a number");
  await tab.page.keyboard.type("10\n");
  await tab.becomes("Finished");
  assert.deepEqual(await tab.texts("#output, #input-hint"), ["with your answers: 10", "n = 10\n"]);
});

pageTest("what has just run is marked, and shares a row with its effect", async (tab) => {
  await tab.load("SIMPL", "x = 1\nprint x\nx = 2");
  await tab.goTo(2);
  assert.deepEqual(await tab.texts("#listing span.previous, #listing mark"), ["print x", "x = 2"]);
  await tab.view("History");
  await tab.page.locator("#rows [aria-current]").waitFor();
  assert.deepEqual(await tab.texts("#rows [aria-current] td"), [
    "2",
    "print x",
    "prints 1",
    "",
    "x = 1",
  ]);
});

pageTest("the mark stays in view, down and across", async (tab) => {
  await tab.load("toy", `int v;${"\n".repeat(200)}${"v=v+1; ".repeat(100)}Print(v)`);
  await tab.goTo(202);
  assert.deepEqual(await tab.texts("#listing mark"), ["Print(v)"]);
  const [mark, view] = [
    await tab.page.locator("#listing mark").boundingBox(),
    await tab.editor.boundingBox(),
  ];
  assert.ok(mark.x >= view.x && mark.x + mark.width / 2 <= view.x + view.width);
  assert.ok(mark.y >= view.y && mark.y + mark.height <= view.y + view.height);
});

pageTest("a panel keeps its scroll position and the focus", async (tab) => {
  const lists = Array.from({ length: 20 }, (_, index) => `l${index} NEWL\n`).join("");
  await tab.load("lists", `${lists}n INTEGER\nHLT`);
  await tab.goTo(20);
  const panel = tab.page.locator("#panels .scroll");
  await panel.focus();
  await panel.evaluate((box) => (box.scrollTop = 200));
  await tab.keys("ArrowRight");
  await tab.reaches(21);
  assert.deepEqual(await panel.evaluate((box) => [box.scrollTop, box.matches(":focus")]), [
    200,
    true,
  ]);
});

pageTest("Play goes step by step, to a breakpoint or until it is stopped", async (tab) => {
  await tab.write("SIMPL", "a = 1\na = 2\na = 3\nwhile 1\na = 4\nendwhile");
  await tab.page.getByLabel("Speed").selectOption("30");
  await tab.press("Breakpoint at line 3");
  await tab.press("Play");
  await tab.becomes("Breakpoint");
  assert.deepEqual(await tab.variables(), ["a=2"]);
  await tab.page.getByLabel("Speed").selectOption("1");
  await tab.press("Play");
  await tab.reaches(3);
  await tab.press("Stop");
  await tab.becomes("Paused");
  assert.ok((await tab.page.locator("#step-number").inputValue()) < 30);
});

pageTest("a slow click on a line or a name counts while the program runs", async (tab) => {
  await tab.write("SIMPL", "a = 1\nwhile 1\na = a + 1\nendwhile");
  for (const [name, status] of [
    ["Breakpoint at line 3", "Breakpoint"],
    ["a", "a changed"],
  ]) {
    await tab.press("Run");
    await tab.until(() => document.getElementById("step-number").valueAsNumber > 100);
    const button = tab.page.getByRole("button", { name, exact: true });
    await button.click({ delay: 300 });
    await tab.becomes(status);
    await button.click();
  }
});

pageTest("a click watches a variable, forwards and backwards", async (tab) => {
  await tab.load("SIMPL", "a = 1\nb = 1\nb = 2\na = 2\nb = 3");
  await tab.goTo(2);
  await tab.press("a");
  await tab.press("Run");
  await tab.becomes("a changed");
  assert.deepEqual(await tab.variables(), ["a=2", "b=2"]);
  await tab.press("Run");
  await tab.becomes("Finished");
  await tab.press("Run backwards");
  await tab.reaches(3);
  assert.deepEqual(await tab.variables(), ["a=1", "b=2"]);
});

pageTest("a watch says in which thread its variable changes", async (tab) => {
  await tab.load("toy", "int v; fork(v=1; v=0); sleep(9)");
  await tab.goTo(2);
  await tab.press("v");
  for (const step of [6, 7]) {
    await tab.press("Run");
    await tab.reaches(step);
    await tab.becomes("v changed in thread 2");
  }
  await tab.press("Run");
  await tab.becomes("Finished");
});

pageTest("each handout's words, and the numbers that jumps use", async (tab) => {
  await tab.write("toy", "nop");
  assert.deepEqual(await tab.texts("#variables-title, #output-title"), ["SymTable", "Out"]);
  await tab.write("SPL", "1;");
  assert.deepEqual(await tab.texts("#variables-title"), ["Environment"]);
  await tab.load("lists", "a NEWID\n\nHLT");
  await tab.becomes("Paused");
  assert.deepEqual(await tab.texts(".instruction"), ["#0", "", "#1"]);
});

pageTest("threads stand side by side, and any of them stops at a breakpoint", async (tab) => {
  await tab.write(
    "toy",
    "int m; newLock(m); lock(m);\nfork(lock(m));\nfork(sleep(3);\nprint(3));\nsleep(9); unlock(m)",
  );
  await tab.press("Breakpoint at line 4");
  await tab.press("Run");
  await tab.becomes("Breakpoint");
  assert.deepEqual(await tab.texts(".thread .note"), [
    "",
    "waits for lock 1, which thread 1 holds",
    "",
  ]);
  assert.deepEqual(await tab.texts("#listing mark"), ["lock(m)", "print(3)", "sleep(9)"]);
  assert.deepEqual(await tab.texts("#panels h2"), ["Threads", "LockTable"]);
});

pageTest("the heap shows the cell that a step collected", async (tab) => {
  await tab.write("toy", "Ref int p; new(p,7); new(p,8)");
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.match(
    await tab.page.locator(".boxes").getAttribute("aria-label"),
    /1 holds 7, and is collected/,
  );
  assert.equal(await tab.page.locator(".collected").count(), 1);
});

pageTest("a program opens the files typed in the page, and no others", async (tab) => {
  await tab.write("toy", 'int v; openRFile("package.json"); readFile("package.json",v); print(v)');
  await tab.press("Run");
  await tab.sees("add it under Files");
  await tab.press("Add a file");
  await tab.page.keyboard.type("15\n50");
  await tab.visit();
  await tab.press("Run");
  await tab.becomes("Finished");
  assert.equal(await tab.output(), "15\n");
});

pageTest("programs at the limits of nesting and chaining run", async (tab) => {
  const [nested, chained] = [`${"(".repeat(498)}1${")".repeat(498)}`, `1${"+1".repeat(999)}`];
  for (const [language, text, output] of [
    ["extended SIMPL", `a = ${nested}\nprint a`, "a = 1\n"],
    ["toy", `${"if true then ".repeat(498)}print(${chained})`, "1000\n"],
    ["SPL", `${"{".repeat(498)}print ${chained};${"}".repeat(498)} print ${nested};`, "1000\n1\n"],
  ]) {
    await tab.write(language, text);
    await tab.press("Step");
    await tab.reaches(1);
    await tab.press("Run");
    await tab.becomes("Finished");
    assert.equal(await tab.output(), output);
  }
});

pageTest("a step's reason stands beside its line, going either way", async (tab) => {
  await tab.press("Done editing");
  for (const [step, line] of [
    [13, "   square = num * num 3 * 3 → 9"],
    [17, "while num < 4 4 < 4 → false, leaves the loop"],
    [2, "while num < 4 1 < 4 → true, runs the body"],
  ]) {
    await tab.goTo(step);
    assert.deepEqual(await tab.texts(".row:has(.why)"), [line]);
  }
  assert.deepEqual(await tab.texts("#legend > *"), [
    "runs next",
    "has just run",
    "1 < 4 → true, runs the body",
  ]);
  await tab.goTo(0);
  assert.deepEqual(await tab.texts(".why"), []);
  await tab.load("toy", "int v; fork(v=v+1);\nv=v+2");
  await tab.goTo(5);
  assert.deepEqual(await tab.texts(".row .why"), ["2: 0 + 1 → 1", "1: 0 + 2 → 2"]);
});

pageTest("a step draws the listing once, even if it scrolls", async (tab) => {
  await tab.load("SIMPL", `a = 1${"\n".repeat(99)}a = 2\na = 3`);
  await tab.becomes("Paused");
  await tab.page.evaluate(() => {
    window.drawings = 0;
    const observer = new MutationObserver((changes) => (window.drawings += changes.length));
    observer.observe(document.getElementById("listing"), { childList: true });
  });
  for (const step of [1, 2]) {
    await tab.press("Step");
    await tab.reaches(step);
    await tab.page.evaluate(() => new Promise(requestAnimationFrame));
    assert.equal(await tab.page.evaluate(() => window.drawings), step);
  }
});

pageTest("Ctrl+Enter runs, and Run at the end asks for the answers again", async (tab) => {
  await tab.write("TL", "input a\ninput b\nprint a * b", "2");
  await tab.editor.press("Control+Enter");
  for (const [answer, output] of [
    ["3", "6.0\n"],
    ["4", "8.0\n"],
  ]) {
    await tab.becomes("Needs input");
    await tab.keys(answer, "Enter");
    await tab.becomes("Finished");
    assert.equal(await tab.output(), output);
    await tab.keys("r");
  }
});

pageTest("after a choice in the header, the keys still step and run", async (tab) => {
  for (const [label, option] of [
    ["Language", "simpl"],
    ["Example", "factorial.simpl"],
  ]) {
    const choice = tab.page.getByLabel(label);
    await choice.focus();
    await choice.selectOption(option);
    await tab.keys("ArrowLeft", "ArrowRight");
    await tab.reaches(1);
    await tab.keys("r");
    await tab.becomes("Finished");
    await tab.keys("ArrowRight", "e");
    await tab.becomes("Editing");
    assert.equal(await choice.inputValue(), option);
  }
});

pageTest("letter keys work on Greek and Russian keyboards, and on Dvorak's", async (tab) => {
  const press = (key, code) =>
    tab.page.locator("#step").dispatchEvent("keydown", { key, code, bubbles: true });
  await press("ρ", "KeyR");
  await tab.becomes("Finished");
  await press("и", "KeyB");
  await tab.reaches(0);
  await press(".", "KeyE");
  await press("r", "KeyO");
  await tab.becomes("Finished");
});
