// The files that programs read and write: the reader's own, laid over those of examples/data.

import catalog from "repository:catalog";
import type { Bytes, Files } from "../engine/protocol";
import { FILE_BYTES, FILE_COUNT } from "../limits";
import { notify } from "../page/notice";
import { storageName } from "../page/storage-name";
import { loadFiles, storeFile } from "./database";

const encoder = new TextEncoder();

export const SUPPLIED: Files = new Map(
  Object.entries(catalog.data).map(([path, text]) => [path, encoder.encode(text)]),
);

export class Folder extends EventTarget {
  /** Settles when the files of earlier visits are here. */
  readonly ready = this.load();
  private stored = new Map<string, Bytes>();
  /** Changes that the database has not taken, or not yet. A removed file has no bytes. */
  private readonly unstored = new Map<string, Bytes | undefined>();
  private readonly otherTabs = new BroadcastChannel(storageName("files"));

  constructor() {
    super();
    this.otherTabs.onmessage = () => void this.load();
  }

  get own(): Files {
    const files = new Map(this.stored);
    for (const [path, bytes] of this.unstored) {
      if (bytes) files.set(path, bytes);
      else files.delete(path);
    }
    return files;
  }

  get all(): Files {
    return new Map([...SUPPLIED, ...this.own]);
  }

  hasRoomFor(path: string, size: number): boolean {
    const others = [...this.all].filter(([other]) => other !== path);
    const total = others.reduce((sum, [, bytes]) => sum + bytes.length, size);
    return others.length < FILE_COUNT && total <= FILE_BYTES;
  }

  /** Removes the files that are given no bytes. */
  async change(files: ReadonlyMap<string, Bytes | undefined>): Promise<void> {
    for (const [path, bytes] of files) this.unstored.set(path, bytes);
    try {
      await Promise.all([...files].map(([path, bytes]) => this.store(path, bytes)));
      this.otherTabs.postMessage("changed");
    } catch {
      notify("This browser's storage is full or denied, so these files will not survive a reload.");
    }
    this.dispatchEvent(new Event("change"));
  }

  private async store(path: string, bytes: Bytes | undefined): Promise<void> {
    await storeFile(path, bytes);
    if (bytes) this.stored.set(path, bytes);
    else this.stored.delete(path);
    if (this.unstored.get(path) === bytes) this.unstored.delete(path);
  }

  private async load(): Promise<void> {
    // If storage is denied, that is said when there is a file to store.
    this.stored = await loadFiles().catch(() => this.stored);
    this.dispatchEvent(new Event("change"));
  }
}
