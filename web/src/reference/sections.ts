// docs/reference.md, as the build hands it to the page.

export interface Entry {
  /** The name, with a number after it if an earlier entry has the same. */
  id: string;
  name: string;
  declarations: string[];
  documentation: string;
  /** Input and output, as in the REPL. It may be empty. */
  example: string;
  /** The input alone. */
  program: string;
}

export interface Section {
  title: string;
  introduction: string;
  entries: Entry[];
}
