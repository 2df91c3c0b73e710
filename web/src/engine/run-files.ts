// The files as a run sees them. Its changes go to the page as they happen, so that Stop keeps them.

import { FILE_BYTES, FILE_COUNT, FILES_FULL } from "../limits";
import { joinBytes } from "./bytes";
import type { Bytes, FileChange, Files } from "./protocol";

/** So many changes are sent one by one. Later ones wait for `flush`, and are merged. */
const PROMPT_CHANGES = 1000;
const NEWLINE = 10;

interface Contents {
  /** None is empty. They are joined when they are read, so that appending is cheap. */
  pieces: Bytes[];
  size: number;
}

export class RunFiles {
  private readonly files = new Map<string, Contents>();
  private readonly unsent = new Map<string, FileChange>();
  private readonly encoder = new TextEncoder();
  private size = 0;
  private changes = 0;
  private bytesWritten = 0;

  constructor(
    files: Files,
    private readonly send: (change: FileChange) => void,
  ) {
    for (const [path, bytes] of files) {
      this.files.set(path, { pieces: bytes.length > 0 ? [bytes] : [], size: bytes.length });
      this.size += bytes.length;
    }
  }

  read(path: string): Bytes | undefined {
    const contents = this.files.get(path);
    return contents && joinBytes(contents.pieces);
  }

  write(path: string, text: string): string | undefined {
    return this.change({ kind: "file", path, text, appends: false });
  }

  append(path: string, text: string, startsLine: boolean): string | undefined {
    const last = this.files.get(path)?.pieces.at(-1)?.at(-1) ?? NEWLINE;
    const start = startsLine && last !== NEWLINE ? "\n" : "";
    return this.change({ kind: "file", path, text: start + text, appends: true });
  }

  flush(): void {
    for (const change of this.unsent.values()) this.send(change);
    this.unsent.clear();
  }

  /** Gives the reason for a refusal. */
  private change(change: FileChange): string | undefined {
    const old = this.files.get(change.path);
    const bytes = this.encoder.encode(change.text);
    const size = this.size + bytes.length - (change.appends ? 0 : (old?.size ?? 0));
    if (size > FILE_BYTES || (!old && this.files.size >= FILE_COUNT)) return FILES_FULL;

    const contents = change.appends && old ? old : { pieces: [], size: 0 };
    if (bytes.length > 0) contents.pieces.push(bytes);
    contents.size += bytes.length;
    this.files.set(change.path, contents);
    this.size = size;

    mergeChange(this.unsent, change);
    this.changes += 1;
    this.bytesWritten += bytes.length;
    if (this.changes <= PROMPT_CHANGES && this.bytesWritten <= FILE_BYTES) this.flush();
    return undefined;
  }
}

/** Keeps one change for each path, which does what all of them did. */
export function mergeChange(changes: Map<string, FileChange>, change: FileChange): void {
  const earlier = changes.get(change.path);
  if (earlier && change.appends) earlier.text += change.text;
  else changes.set(change.path, change);
}
