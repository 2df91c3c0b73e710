// Finds the program that an address names. An address is the fragment of the page's URL.

import catalog from "repository:catalog";
import { loadReference } from "../reference/load";
import type { Listed } from "./catalog";
import { readDraft } from "./drafts";
import { unpackProgram } from "./link";

export const WELCOME = "example=welcome";

export interface Source {
  address: string;
  title: string;
  /** Every program lies at the top of the folder tree, beside the reader's files. */
  path: string;
  /** The text before any edit. A program of the reader's own has none. */
  original: string | undefined;
}

export const welcome: Source = {
  address: WELCOME,
  title: "Welcome",
  path: "welcome.tsi",
  original: catalog.welcome,
};

export function listed(address: string): Listed | undefined {
  const { lessons, solutions, examples } = catalog;
  return [...lessons, ...solutions, ...examples].find((entry) => entry.address === address);
}

/** Throws an error whose message is for the reader. */
export async function findSource(address: string): Promise<Source> {
  if (address === WELCOME) return welcome;
  const entry = listed(address);
  if (entry) {
    const programs = await import("repository:programs").catch(() => {
      throw new Error("The lessons could not be fetched. Check the connection, and reload.");
    });
    return { ...entry, original: programs.default[address] };
  }

  const [, kind, name = ""] = /^(\w+)=(.*)$/.exec(address) ?? [];
  const path = "program.tsi";
  if (kind === "share") {
    return { address, title: "Shared program", path, original: await unpackProgram(name) };
  }
  if (kind === "reference") {
    const entries = (await loadReference()).flatMap((section) => section.entries);
    const found = entries.find(({ id }) => id === name);
    if (found?.program) {
      return { address, title: `Example of ${found.name}`, path, original: found.program };
    }
  }
  // Edits stay within reach even if what was edited has left the catalog.
  const draft = readDraft(address);
  if (draft) return { address, title: draft.title, path, original: undefined };
  throw new Error(
    kind === "program"
      ? "That program is not stored in this browser. To send a program to someone, use Share."
      : "This link names no lesson, example or program.",
  );
}
