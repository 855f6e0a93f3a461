// Packs a text into the few characters that a link can carry, and unpacks it again.

/** Bytes given to the browser at a time. Each may unpack to a thousand before any can be counted. */
const MORSEL = 1024;

/** A packed text is longer than it may be. */
export class TooLarge extends Error {}

/**
 * A text, compressed and then written in base 64 for URLs.
 * @param {string} text
 */
export async function pack(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * The text again. It fails if that is damaged, and as soon as it has more than `most` bytes.
 * @param {string} packed
 * @param {number} most
 */
export async function unpack(packed, most) {
  const characters = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(characters, (character) => character.charCodeAt(0));
  const reader = inMorsels(bytes).pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    pieces.push(next.value);
    size += next.value.length;
    if (size > most) {
      await reader.cancel();
      throw new TooLarge();
    }
  }
  return new Blob(pieces).text();
}

/**
 * Bytes as a stream that gives only a few whenever it is asked.
 * @param {Uint8Array} bytes
 */
function inMorsels(bytes) {
  let given = 0;
  return new ReadableStream({
    pull(controller) {
      if (given >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(given, given + MORSEL));
      given += MORSEL;
    },
  });
}
