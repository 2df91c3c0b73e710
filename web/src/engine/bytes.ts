import type { Bytes } from "./protocol";

export function joinBytes(pieces: Bytes[]): Bytes {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

export function startsWithBytes(whole: Bytes, start: Bytes): boolean {
  return whole === start || start.every((byte, index) => byte === whole[index]);
}
