// Runs the Rust machines as WebAssembly. A call is their standard input, and its answer their output.

/** Pages of memory, of 64 KiB each: to start with, as `scripts/dist` links it, and in a GiB. */
const [FIRST_PAGES, PAGES_IN_GIB] = [256, 16384];
/** WASI's numbers for success, for a file that is not there, and for standard output. */
const [OK, NO_FILE, STDOUT] = [0, 8, 1];

/** @type {WebAssembly.Memory} */
let memory;
/** @type {() => number} */
let answer;
/** @type {Promise<void>} Calls wait for this, and then go on in their order. */
let started;
/** What is left to read of the present call. */
let request = new Uint8Array();
/** @type {string[]} */
let written = [];
const decoder = new TextDecoder();

/** The few system calls that the machines make. They can reach no file and no network. */
const SYSTEM = {
  /** @type {(stream: number, list: number, count: number, result: number) => number} */
  fd_read: (_stream, list, count, result) =>
    transfer(list, count, result, (buffer) => {
      const piece = request.subarray(0, buffer.length);
      buffer.set(piece);
      request = request.subarray(piece.length);
      return piece.length;
    }),
  /** @type {(stream: number, list: number, count: number, result: number) => number} */
  fd_write: (stream, list, count, result) =>
    transfer(list, count, result, (buffer) => {
      if (stream === STDOUT) written.push(decoder.decode(buffer, { stream: true }));
      return buffer.length;
    }),
  /** @type {(clock: number, precision: bigint, result: number) => number} */
  clock_time_get: (_clock, _precision, result) => {
    new DataView(memory.buffer).setBigUint64(
      result,
      BigInt(Math.round(performance.now() * 1e6)),
      true,
    );
    return OK;
  },
  /** @type {(count: number, size: number) => number} */
  environ_sizes_get: (count, size) => {
    for (const result of [count, size]) new DataView(memory.buffer).setUint32(result, 0);
    return OK;
  },
  /** @type {(start: number, length: number) => number} */
  random_get: (start, length) => {
    crypto.getRandomValues(new Uint8Array(memory.buffer, start, length));
    return OK;
  },
};

/**
 * Gives `move` each buffer of a list in memory, and stores how many bytes it moved in all.
 * @param {number} list
 * @param {number} count
 * @param {number} result
 * @param {(buffer: Uint8Array) => number} move
 */
function transfer(list, count, result, move) {
  const view = new DataView(memory.buffer);
  let moved = 0;
  for (let entry = list; entry < list + 8 * count; entry += 8) {
    moved += move(
      new Uint8Array(memory.buffer, view.getUint32(entry, true), view.getUint32(entry + 4, true)),
    );
  }
  view.setUint32(result, moved, true);
  return OK;
}

/**
 * Starts the machines from their code, which is compressed and in base 64.
 * @param {{code: string, gibibytes: number}} settings
 */
async function start({ code, gibibytes }) {
  const text = atob(code);
  const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = await new Response(unpacked).arrayBuffer();
  memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: gibibytes * PAGES_IN_GIB });
  const system = new Proxy(SYSTEM, {
    get: (known, name) => Reflect.get(known, name) ?? (() => NO_FILE),
  });
  const imports = { env: { memory }, wasi_snapshot_preview1: system };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  answer = /** @type {() => number} */ (exports["answer"]);
}

// The first message starts the machines, and each later one is a call. `null` answers a trap.
self.onmessage = async ({ data }) => {
  if (typeof data !== "string") {
    started = start(data);
    return;
  }
  try {
    await started;
    [request, written] = [new TextEncoder().encode(data), []];
    self.postMessage(answer() ? written.join("") : null);
  } catch {
    self.postMessage(null);
  }
};
