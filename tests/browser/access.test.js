// The page with a keyboard, a screen reader, a phone, and either theme.

import assert from "node:assert/strict";
import axe from "axe-core";
import { suite } from "./harness.js";

const pageTest = suite();

/** Asserts that axe-core finds nothing serious in the page as it stands. */
async function audit(tab) {
  await tab.page.evaluate(axe.source);
  const { violations } = await tab.page.evaluate("axe.run()");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    ),
    [],
  );
}

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `axe-core finds nothing serious: ${colorScheme}`,
    async (tab) => {
      await tab.load("TL", 'x++\nprint "a" 1');
      await tab.sees("Use this line");
      await audit(tab);
      await tab.load("SPL", 'print 1 + 2; // "three"');
      await tab.becomes("Paused");
      await audit(tab);
      await tab.page.getByLabel("Language").selectOption("toy");
      await tab.choose("locks.toy");
      await tab.press("Add a file");
      await tab.press("Done editing");
      await tab.goTo(46);
      await audit(tab);
      await tab.page.getByRole("tab", { name: "History" }).click();
      await tab.page.locator("#rows [aria-current]").waitFor();
      await audit(tab);
      await tab.press("Recent");
      await audit(tab);
    },
    { colorScheme },
  );
}

pageTest("the focus is never dropped, and a step is announced", async (tab) => {
  await tab.write("extended SIMPL", "a = 1\nread b");
  await tab.keys("Control+Enter");
  await tab.becomes("Paused");
  await tab.keys("Enter");
  await tab.reaches(1);
  assert.deepEqual(await tab.texts("#announcement"), ["Step 1. a is 1. Line 2 is next"]);
  await tab.keys("Enter");
  await tab.becomes("Needs input");
  await tab.keys("5", "Enter");
  await tab.becomes("Finished");
  assert.equal(await tab.focused(), "step");
  await tab.press("b");
  await tab.keys("ArrowLeft");
  await tab.reaches(1);
  assert.equal(await tab.focused(), "step");
  await tab.press("Breakpoint at line 1");
  await tab.keys("ArrowDown", "Home");
  await tab.reaches(0);
  assert.equal(await tab.focused(), "Breakpoint at line 2");
  await tab.keys("e");
  assert.equal(await tab.focused(), "text");
});

pageTest("keys work after the slider is touched", async (tab) => {
  await tab.press("Done editing");
  await tab.becomes("Paused");
  await tab.page.getByRole("slider").click();
  await tab.keys("Home");
  await tab.reaches(0);
  await tab.keys("r");
  await tab.becomes("Finished");
});

pageTest("the theme is remembered", async (tab) => {
  await tab.press("Dark");
  await tab.visit();
  assert.equal(await tab.page.locator("html").getAttribute("data-theme"), "dark");
});

pageTest(
  "on a phone, code and variables show together, with no sideways scrolling",
  async (tab) => {
    await tab.load("SPL", `var s = "${"wide ".repeat(50)}";\nprint s;`);
    await tab.goTo(1);
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const selector of ["#listing mark", "#variables th"]) {
      const { y } = await tab.page.locator(selector).boundingBox();
      assert.ok(y > 0 && y < 600, `${selector} is at ${y}`);
    }
  },
  { viewport: { width: 360, height: 640 } },
);
