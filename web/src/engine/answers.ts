// The JSON that the engine answers with. `web/engine/src` writes it.

/** A stretch of a text, in UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

/** An error or a warning. */
export interface Report {
  severity: "error" | "warning";
  message: string;
  hint: string | null;
  /** The code that the hint proposes in place of the range. */
  correction: string | null;
  /** As the terminal shows it, with the marked line. */
  rendered: string;
  /** Null if the fault has no place in this file. */
  range: Range | null;
}

/** What happens during a run. A label from `show` comes as text, just before its value. */
export type Event =
  | { kind: "text"; text: string }
  | { kind: "value"; text: string; latex: string | null; svg: string | null }
  | { kind: "report"; report: Report }
  | { kind: "progress"; text: string | null };

export interface Highlight {
  range: Range;
  class: "keyword" | "number" | "string" | "comment" | "function";
}

/** One meaning of a name. */
export interface Description {
  kind: "function" | "enum" | "type" | "property" | "namespace" | "keyword" | "variable";
  declaration: string;
  /** Markdown, which may be empty, and may be the user's own. */
  documentation: string;
}

export interface Completion {
  range: Range;
  text: string;
  description: Description;
}

export interface Hover {
  range: Range;
  descriptions: Description[];
}

export interface Signature {
  label: string;
  /** The part of the label that the argument at the cursor is for. */
  parameter: Range | null;
}

export type Formatted = { text: string } | { report: Report };
