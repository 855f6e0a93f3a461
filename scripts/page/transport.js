// Carries calls to a worker, in the page as one file. It takes the server transport's place.

/** @typedef {{resolve: (text: string) => void, reject: (error: Error) => void}} Waiting */

/** There is no server, so there is only ever one start. */
export const launch = "";

const FAILED =
  "The program ran out of memory, or was too deep for this browser. Your text is kept, and you can run again.";

/** @type {{worker: Worker, queue: Waiting[]} | null} */
let machine = null;
/** Whether the machine has loaded no program yet, so that any number is one of an older machine. */
let isFresh = true;

/**
 * Sends a form to a route. A failure's message is for the user to read.
 * @param {string} route
 * @param {URLSearchParams} form
 * @returns {Promise<{status: number, text: string}>}
 */
export async function send(route, form) {
  const { worker, queue } = (machine ??= startMachine());
  if (isFresh && form.has("program")) return { status: 410, text: "" };
  isFresh &&= route !== "load";
  /** @type {string} */
  const answer = await new Promise((resolve, reject) => {
    queue.push({ resolve, reject });
    worker.postMessage(`${route}\n${form}`);
  });
  return { status: parseInt(answer), text: answer.slice(answer.indexOf("\n") + 1) };
}

/** Starts a worker. If it fails, so do the calls that wait, and the next call starts another. */
function startMachine() {
  const script = new Blob([embedded("worker")], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(script));
  /** @type {Waiting[]} */
  const queue = [];
  const fail = () => {
    worker.terminate();
    [machine, isFresh] = [null, true];
    for (const waiting of queue.splice(0)) waiting.reject(new Error(FAILED));
  };
  worker.onerror = fail;
  worker.onmessage = ({ data }) => (data === null ? fail() : queue.shift()?.resolve(data));
  // A quarter of the computer's memory, where the browser tells, and 1 GiB at most.
  const gibibytes = Math.min(1, Number(Reflect.get(navigator, "deviceMemory") ?? 4) / 4);
  worker.postMessage({ code: embedded("machines"), gibibytes });
  return { worker, queue };
}

/**
 * A text that `bundle.py` has put into the page.
 * @param {string} id
 */
function embedded(id) {
  return document.getElementById(id)?.textContent ?? "";
}
