// Takes in what runs write. A program may replace its own output; anything else can be undone.

import { joinBytes, startsWithBytes } from "../engine/bytes";
import type { Bytes, FileChange } from "../engine/protocol";
import { notifyOfLoss } from "../page/notice";
import type { Folder } from "./folder";

const MOST_NAMES = 3;
const encoder = new TextEncoder();

export class Writing {
  /** The files that hold one program's output and nothing else, as that program left them. */
  private readonly outputs = new Map<string, { author: string; bytes: Bytes }>();

  constructor(private readonly folder: Folder) {}

  /** `author` is the program's address. The files change at once, and are stored later. */
  async apply(author: string, changes: FileChange[]): Promise<void> {
    const { all, own } = this.folder;
    const written = new Map<string, Bytes>();
    const replaced = new Map<string, Bytes>();
    for (const { path, text, appends } of changes) {
      const start = appends ? all.get(path) : undefined;
      const bytes = joinBytes([start ?? new Uint8Array(), encoder.encode(text)]);
      written.set(path, bytes);
      const old = own.get(path);
      if (old && !this.isOutputOf(author, path, old)) {
        if (appends || startsWithBytes(bytes, old)) continue;
        replaced.set(path, old);
      }
      this.outputs.set(path, { author, bytes });
    }
    if (replaced.size > 0) this.offerUndo(replaced);
    await this.folder.change(written);
  }

  private isOutputOf(author: string, path: string, bytes: Bytes): boolean {
    const output = this.outputs.get(path);
    if (output?.author !== author) return false;
    return bytes.length === output.bytes.length && startsWithBytes(bytes, output.bytes);
  }

  private offerUndo(replaced: Map<string, Bytes>): void {
    const names = [...replaced.keys()].map((path) => `“${path}”`);
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
    notifyOfLoss(`A run replaced ${names.slice(0, MOST_NAMES).join(", ")}${more}.`, {
      text: "Undo",
      act: () => void this.folder.change(replaced),
    });
  }
}
