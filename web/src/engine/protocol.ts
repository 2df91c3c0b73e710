// The messages between the page and its workers.

import type { Completion, Event, Formatted, Highlight, Hover, Report, Signature } from "./answers";

export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = ReadonlyMap<string, Bytes>;

export interface Program {
  path: string;
  text: string;
}

/** The first message to every worker. */
export interface Prepare {
  kind: "prepare";
  module: WebAssembly.Module;
}

export type ToRunWorker = Prepare | { kind: "run"; program: Program; files: Files };

/** The end of an output that is too long to show. It replaces the tail before it. */
export interface Tail {
  kind: "tail";
  text: string;
}

export type OutputEvent = Exclude<Event, { kind: "progress" }> | Tail;

export interface FileChange {
  kind: "file";
  path: string;
  text: string;
  /** Whether the text follows what the file already holds. */
  appends: boolean;
}

export type RunMessage = Event | Tail | FileChange | { kind: "end"; succeeded: boolean };

export interface FromRunWorker {
  /** By `Date.now()`, which the page and its workers share. */
  sentAt: number;
  message: RunMessage;
}

/** The answer to each question that the editor asks. */
export interface Answers {
  findings: Report[];
  highlights: Highlight[];
  completions: Completion[];
  hover: Hover | null;
  signature: Signature | null;
  format: Formatted;
}

export type Question = keyof Answers;

export type ToEditorWorker =
  | Prepare
  | { kind: "files"; files: Files }
  | { kind: "ask"; question: Question; program: Program; position: number };
