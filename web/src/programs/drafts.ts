// What the reader has typed, in localStorage: one record for each address, so that two tabs with
// different programs never write the same key. Later releases must read these records.

import { storageName } from "../page/storage-name";

const PREFIX = storageName("draft:");
const VERSION = 1;

export interface Draft {
  title: string;
  text: string;
  /** The `fingerprint` of the original that the edits began from, if there is one. */
  basis?: string | undefined;
}

/** FNV-1a of the text's UTF-8, in 32 bits. It is stored, so it must not change. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16);
}

/** What storage refused. It lasts until the page is closed. */
const unsaved = new Map<string, Draft>();

/** Gives "unreadable" for a record that is damaged, or from a later release. */
function stored(address: string): Draft | "unreadable" | undefined {
  let record;
  try {
    record = localStorage.getItem(PREFIX + address);
  } catch {
    return undefined;
  }
  if (record === null) return undefined;
  try {
    const { version, title, text, basis } = JSON.parse(record) as Record<string, unknown>;
    const isKnown = version === VERSION && typeof title === "string" && typeof text === "string";
    if (!isKnown) return "unreadable";
    return { title, text, basis: typeof basis === "string" ? basis : undefined };
  } catch {
    return "unreadable";
  }
}

export function readDraft(address: string): Draft | undefined {
  const draft = unsaved.get(address) ?? stored(address);
  return draft === "unreadable" ? undefined : draft;
}

export function saveDraft(address: string, draft: Draft): void {
  unsaved.set(address, draft);
  storeUnsaved();
}

/** Each change may have made room for what was refused before. */
function storeUnsaved(): void {
  for (const [address, draft] of unsaved) store(address, draft);
}

function store(address: string, draft: Draft): void {
  if (stored(address) === "unreadable") return;
  try {
    localStorage.setItem(PREFIX + address, JSON.stringify({ version: VERSION, ...draft }));
    unsaved.delete(address);
  } catch {
    // Storage is full or denied. `hasUnsavedDrafts` tells of it.
  }
}

export function removeDraft(address: string): void {
  unsaved.delete(address);
  if (typeof stored(address) === "object") localStorage.removeItem(PREFIX + address);
  storeUnsaved();
}

export function isStored(address: string): boolean {
  return !unsaved.has(address);
}

export function hasUnsavedDrafts(): boolean {
  return unsaved.size > 0;
}

export function allDrafts(): Map<string, Draft> {
  const drafts = new Map<string, Draft>();
  for (const address of [...storedAddresses(), ...unsaved.keys()]) {
    const draft = readDraft(address);
    if (draft) drafts.set(address, draft);
  }
  return drafts;
}

function storedAddresses(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length)).sort();
  } catch {
    return [];
  }
}

/** Stores a program of the reader's own, and gives its address. These sort by age. */
export function createProgram(draft: Draft): string {
  const address = `program=${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`;
  saveDraft(address, draft);
  return address;
}

export function onDraftFromOtherTab(listen: (address: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) listen(key.slice(PREFIX.length));
  });
}
