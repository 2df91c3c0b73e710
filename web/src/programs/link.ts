// A program inside a link: `share=1.` and then its UTF-8, in zlib's format, in base64url.
// Links outlive releases, so another encoding needs another number, and this one must stay readable.

import { joinBytes } from "../engine/bytes";
import type { Bytes } from "../engine/protocol";
import { PROGRAM_BYTES } from "../limits";

const VERSION = "1";
const TOO_LONG = `A link can hold a program of at most ${PROGRAM_BYTES / 1000} kB.`;
const DAMAGED = "This link is damaged, perhaps cut short. Ask for it again.";
/** The input is fed in small pieces, since each may grow a thousandfold before it is measured. */
const PIECE_BYTES = 1024;

/** Gives what follows `share=`. */
export async function packProgram(text: string): Promise<string> {
  const source = new Blob([text]);
  if (source.size > PROGRAM_BYTES) throw new Error(TOO_LONG);
  const packed = new Response(source.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws an error whose message is for the reader. */
export async function unpackProgram(packed: string): Promise<string> {
  const [, version, base64] = /^(\d+)\.(.*)$/.exec(packed) ?? [];
  if (base64 === undefined) throw new Error(DAMAGED);
  if (version !== VERSION) throw new Error("This link was made by a later release of the page.");
  if (base64.length > 2 * PROGRAM_BYTES) throw new Error(TOO_LONG);
  let bytes;
  try {
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    bytes = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  } catch {
    throw new Error(DAMAGED);
  }
  if (!bytes) throw new Error(TOO_LONG);
  return new TextDecoder().decode(bytes);
}

/** Gives undefined as soon as the result is too long. */
async function inflate(packed: Bytes): Promise<Bytes | undefined> {
  let offset = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller): void {
      if (offset >= packed.length) return controller.close();
      controller.enqueue(packed.slice(offset, offset + PIECE_BYTES));
      offset += PIECE_BYTES;
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > PROGRAM_BYTES) return void reader.cancel();
    pieces.push(next.value);
  }
  return joinBytes(pieces);
}
