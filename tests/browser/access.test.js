// The page with a keyboard, a screen reader, a phone, and either theme.

import assert from "node:assert/strict";
import { suite } from "./harness.js";

const pageTest = suite();

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `axe-core finds nothing serious: ${colorScheme}`,
    async (tab) => {
      await tab.load("TL", 'x++\nprint "a" 1');
      await tab.sees("Use this line");
      await tab.audit();
      await tab.load("SPL", 'print 1 + 2; // "three"');
      await tab.goTo(1);
      await tab.audit();
      await tab.page.getByLabel("Language").selectOption("toy");
      await tab.choose("locks.toy");
      await tab.press("Add a file");
      await tab.press("Done editing");
      await tab.goTo(46);
      await tab.audit();
      await tab.view("History");
      await tab.page.locator("#rows [aria-current]").waitFor();
      await tab.audit();
      await tab.view("Reference");
      await tab.audit();
      await tab.press("Copy link");
      await tab.sees("only on this computer");
      await tab.audit();
      await tab.press("Programs");
      await tab.page.getByText("Earlier texts").first().click();
      await tab.audit();
    },
    { colorScheme },
  );
}

pageTest("the focus is never dropped, and a step is announced", async (tab) => {
  await tab.write("extended SIMPL", "a = 0 + 1\nread b");
  await tab.press("Done editing");
  await tab.becomes("Paused");
  await tab.keys("Enter");
  await tab.reaches(1);
  assert.deepEqual(await tab.texts("#announcement"), [
    "Step 1. 0 + 1 gives 1. a is 1. Line 2 is next",
  ]);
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
  // Reset is off at step 0, so Home does nothing until the slider's move has arrived.
  await tab.until(() => document.getElementById("step-number").value !== "0");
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

/** Says whether all that a selector finds can be seen whole, without any scrolling. */
function isInSight(tab, selector) {
  return tab.page.locator(selector).evaluateAll(async (elements) => {
    const entries = await new Promise((resolve) => {
      const observer = new IntersectionObserver(resolve);
      for (const element of elements) observer.observe(element);
    });
    return entries.every((entry) => entry.intersectionRatio > 0.95);
  });
}

pageTest(
  "on a laptop, five threads show whole, and an empty Out is narrow",
  async (tab) => {
    await tab.page.getByLabel("Language").selectOption("toy");
    await tab.choose("locks.toy");
    await tab.press("Done editing");
    await tab.goTo(46);
    assert.equal((await tab.variables()).length, 4);
    for (const selector of ["#variables tr", ".thread li", ".thread tr", ".boxes rect"]) {
      assert.ok(await isInSight(tab, selector), selector);
    }
    assert.ok((await tab.page.locator("#output").boundingBox()).width < 150);
  },
  { viewport: { width: 1366, height: 768 } },
);

for (const [width, height] of [
  [683, 330],
  [844, 390],
  [640, 360],
]) {
  pageTest(
    `at ${width}×${height}, zoomed in or held sideways, the state is beside the code`,
    async (tab) => {
      await tab.press("Done editing");
      await tab.goTo(13);
      for (const selector of ["#listing mark", "#why .why", "#variables tr", "#step"]) {
        assert.ok(await isInSight(tab, selector), selector);
      }
      await tab.audit();
    },
    { viewport: { width, height } },
  );
}
