// docs/reference.md and the guides to the language, as the build hands them to the page.

export interface Entry {
  /** The name, with a number after it if an earlier entry has the same. */
  id: string;
  name: string;
  declarations: string[];
  documentation: string;
  /** Input and output, as in the REPL. It may be empty. */
  example: string;
  /** The input alone, after the `use` that it needs. */
  program: string;
  /** Only for a part of a guide: its text as the build renders it, and the keywords it explains. */
  guide?: { html: string; keywords: string[] };
}

export interface Section {
  title: string;
  introduction: string;
  entries: Entry[];
}
