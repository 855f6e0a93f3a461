// `npm run speed`: times the page in both forms, one after the other. It needs SIMPL_HTML.

import { ONE_FILE, Tab, startBrowser, startServer } from "./harness.js";

const LOOP = "i = 0\nwhile i < 30000000\ni = i + 1\nendwhile";
const KEYS = 40;

/** The milliseconds that an action takes. */
async function timed(action) {
  const start = performance.now();
  await action();
  return Math.round(performance.now() - start);
}

/** Opens a program of so many lines. */
async function openLines(tab, count) {
  const [name, buffer] = [`${count}.simpl`, Buffer.from("total = 1 + 2\n".repeat(count))];
  await tab.page.locator("#chooser").setInputFiles({ name, mimeType: "text/plain", buffer });
  await tab.sees(name);
}

/** Presses a button, and waits for a status. */
const reach = (tab, button, status) =>
  timed(() => tab.press(button).then(() => tab.becomes(status)));

/** The times of one form. */
async function measure(browser, address) {
  const tab = await Tab.open(
    await browser.newContext(),
    "data:text/html,<p id=listing><b class=row>1",
  );
  const opening = await timed(() => tab.visit(address));
  await tab.editor.fill(LOOP);
  const running = await reach(tab, "Run", "Finished");
  await openLines(tab, 5_000);
  await tab.editor.focus();
  const typing = await timed(async () => {
    for (let key = 0; key < KEYS; key += 1) {
      await tab.keys("x");
      await tab.page.evaluate(() => new Promise(requestAnimationFrame));
    }
  });
  const reading = await timed(() => openLines(tab, 50_000));
  const listing = await reach(tab, "Done editing", "Paused");
  return {
    opening,
    running,
    "a key at 5,000 lines": Math.round(typing / KEYS),
    "open 50,000": reading,
    "list them": listing,
  };
}

const [browser, server] = await Promise.all([startBrowser(), startServer()]);
const [served, oneFile] = [
  await measure(browser, server.address),
  await measure(browser, ONE_FILE),
];
console.table({ served, "one file": oneFile });
console.log(
  `Times are in ms. The one file runs in ${(oneFile.running / served.running).toFixed(1)} of the server's time.`,
);
await Promise.all([browser.close(), server.stop()]);
