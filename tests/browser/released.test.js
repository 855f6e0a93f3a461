// What released pages stored still opens. Each file in `stored/` is the browser's storage as that
// commit's own page left it: after edits to `my.simpl` (on disk `a = 1`), and to two more programs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { WITH_SERVER, programFile, serve, suite } from "./harness.js";

const pageTest = suite();

/** What a commit's page stored. */
const storedBy = (commit) =>
  JSON.parse(readFileSync(new URL(`stored/${commit}.json`, import.meta.url), "utf8"));

/** Gives a tab just that storage, and reloads it. */
async function restore(tab, commit) {
  await tab.page.evaluate((stored) => {
    for (const store of ["localStorage", "sessionStorage"]) {
      window[store].clear();
      Object.assign(window[store], stored[store]);
    }
  }, storedBy(commit));
  await tab.visit(tab.page.url());
}

/** Runs to the end, and gives the output. */
async function outputOf(tab) {
  await tab.press("Run");
  await tab.becomes("Finished");
  return tab.output();
}

pageTest("65c5d19: every draft opens with its language and its input", async (tab) => {
  await restore(tab, "65c5d19");
  assert.equal(await outputOf(tab), "b = 5\n");
  assert.deepEqual(await tab.programs(), [
    "untitled (extended SIMPL): read b ⏎ print b",
    "my.simpl (SIMPL): a = 2 ⏎ print a",
    'untitled (TL): input n ⏎ print "é <b>", n',
  ]);
  await tab.press("Programs");
  await tab.page.locator(".opener").last().click();
  assert.equal(await outputOf(tab), "é <b> 7.0\n");
  assert.equal((await tab.programs()).length, 3);
});

pageTest("4d1eddc: every text opens whole, once, and so does the tab", async (tab) => {
  await restore(tab, "4d1eddc");
  assert.equal(await tab.page.locator("html").getAttribute("data-theme"), "dark");
  await tab.press("Run");
  await tab.becomes("Breakpoint");
  assert.equal(await outputOf(tab), "15\n");
  await tab.agree("Rename", "files");
  await tab.openProgram("count.tl");
  assert.equal(await outputOf(tab), "é <b> 7.0\n");
  await tab.press("Programs");
  await tab.agree("Remove my.simpl");
  await tab.visit();
  const names = (await tab.programs()).map((program) => program.split(":")[0]);
  assert.deepEqual(names, ["files (toy)", "count.tl (TL)"]);
});

pageTest("4d1eddc: a link opens, even at the end of a sentence", async (tab) => {
  await tab.visit(`${tab.address}${storedBy("4d1eddc").link}).`);
  await tab.sees("kept in this browser");
  assert.equal(await outputOf(tab), "15\n");
});

for (const commit of ["65c5d19", "4d1eddc"]) {
  pageTest(
    `${commit}: edits to FILE come back, and can now be saved`,
    async (tab, _, t) => {
      const file = programFile(t, "a = 1\n");
      await tab.visit((await serve(t, null, file)).address);
      await restore(tab, commit);
      await tab.holds("a = 2\nprint a\n");
      await Promise.all([tab.page.waitForResponse(/save/), tab.press("Save")]);
      assert.equal(readFileSync(file, "utf8"), "a = 2\nprint a\n");
    },
    WITH_SERVER,
  );
}
