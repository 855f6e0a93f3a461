// Which program a tab shows when the page starts.

import { examplesOf } from "./choosing.js";
import { noticeOtherTab } from "./dialogs.js";
import { isOfFile, showFile } from "./disk.js";
import { listPrograms, readTab } from "./programs.js";
import { launch } from "./transport.js";
import { edit, open, work } from "./work.js";

/** @import {Answers} from "./api.js" */

/**
 * Shows what the tab showed before, or FILE, or the latest program, or an example. With no answer
 * from the server, the editor still opens and keeps texts. Says whether the tab had work in it.
 * @param {Answers["start"] | null} start
 */
export function openFirst(start) {
  const tab = readTab();
  if (tab) open(tab.draft);
  // Edits that found no room get an entry of their own, if there is room now.
  if (tab && !tab.isKept) edit({ key: "" }, "noted");
  const hadWork = work.key !== "";
  // A new start of the server is asked to show its FILE, whatever the tab had.
  if (start?.file && (tab?.launch !== launch || isOfFile(work))) showFile();
  else if (tab) noticeOtherTab();
  else open(listPrograms()[0] ?? examplesOf(start?.language ?? "simpl")[0] ?? work);
  return hadWork;
}
