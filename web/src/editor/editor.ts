// The editor. Tab is left to the browser, so that the keyboard can always leave.

import { closeBrackets, closeBracketsKeymap, closeCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { type ChangeSpec, EditorState, type StateEffect, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Analyst } from "../engine/analyst";
import type { Range, Report } from "../engine/answers";
import type { Program } from "../engine/protocol";
import { notify } from "../page/notice";
import { ask, subject } from "./asking";
import { checkAgain, findings, setRunError } from "./findings";
import { highlighting } from "./highlighting";
import { names } from "./names";
import { signature } from "./signature";

const EXTENSIONS = [
  lineNumbers(),
  history(),
  highlightSpecialChars(),
  bracketMatching(),
  closeBrackets(),
  indentUnit.of("    "),
  EditorState.languageData.of(() => [
    { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  ]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program" }),
  // A dropped file is data for the program, not text to insert.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  highlighting,
  findings,
  names,
  signature,
];

/** Leaves the common start and end alone, and with them the cursor and what Undo knows of them. */
function difference(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old[start] === text[start]) start += 1;
  let end = 0;
  while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end += 1;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

export class Editor {
  /** Called after each change that the user makes. */
  onEdit: () => void = () => undefined;
  /** Of the open program. */
  address = "";
  private readonly view: EditorView;
  /** How each program was left, by its address. */
  private readonly left = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();
  private path = "";

  constructor(
    parent: HTMLElement,
    private readonly analyst: Analyst,
  ) {
    // Nothing can be typed before there is a program to keep it in.
    this.view = new EditorView({ parent, extensions: EditorView.editable.of(false) });
  }

  get program(): Program {
    return { path: this.path, text: this.view.state.doc.toString() };
  }

  /** Each address has a history of its own, so Undo cannot bring back another program's text. */
  open(address: string, { path, text }: Program): void {
    this.closeCompletions();
    this.markRunError(null);
    this.left.set(this.address, { state: this.view.state, scroll: this.view.scrollSnapshot() });
    this.address = address;
    this.path = path;
    const left = this.left.get(address);
    if (left?.state.doc.toString() === text) {
      this.view.setState(left.state);
      this.view.dispatch({ effects: left.scroll });
    } else {
      this.view.setState(this.freshState(text));
      this.view.scrollDOM.scrollTo(0, 0);
    }
  }

  private freshState(text: string): EditorState {
    const listener = EditorView.updateListener.of(({ transactions }) => {
      const isEdit = (change: Transaction): boolean =>
        change.docChanged && !change.annotation(Transaction.remote);
      if (transactions.some(isEdit)) this.onEdit();
    });
    const about = subject.of({ analyst: this.analyst, path: this.path });
    return EditorState.create({ doc: text, extensions: [EXTENSIONS, about, listener] });
  }

  /** A `remote` change is another tab's: it is already stored, and Undo here leaves it alone. */
  replaceText(text: string, { remote }: { remote: boolean }): void {
    this.view.dispatch({
      changes: difference(this.program.text, text),
      annotations: remote
        ? [Transaction.remote.of(true), Transaction.addToHistory.of(false)]
        : isolateHistory.of("full"),
    });
  }

  closeCompletions(): void {
    closeCompletion(this.view);
  }

  async format(): Promise<void> {
    const { state } = this.view;
    const answer = await ask(state, "format");
    if (this.view.state.doc !== state.doc) return;
    if (!answer) return notify("The program could not be formatted.");
    if ("text" in answer) return this.replaceText(answer.text, { remote: false });
    notify(`The program cannot be formatted yet: ${answer.report.message}.`);
    if (answer.report.range) this.select(answer.report.range);
  }

  markRunError(report: Report | null): void {
    this.view.dispatch({ effects: setRunError.of(report) });
  }

  checkAgain(): void {
    this.view.dispatch({ effects: checkAgain.of(null) });
  }

  select({ from, to }: Range): void {
    const { length } = this.view.state.doc;
    const anchor = Math.min(from, length);
    this.view.dispatch({
      selection: { anchor, head: Math.min(to, length) },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    this.focus();
  }

  correct(range: Range, insert: string): void {
    this.view.dispatch({ changes: { ...range, insert } });
    this.select({ from: range.from, to: range.from + insert.length });
  }

  focus(): void {
    this.view.focus();
  }
}
