// The editor. Tab is left to the browser, so that the keyboard can always leave.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { EditorState, Transaction } from "@codemirror/state";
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

export class Editor {
  /** Called after each change that the user makes. */
  onEdit: () => void = () => undefined;
  private readonly view: EditorView;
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

  /** Starts afresh, so that Undo cannot bring back the text of another program. */
  open({ path, text }: Program): void {
    this.path = path;
    const listener = EditorView.updateListener.of(({ transactions }) => {
      const isEdit = (change: Transaction): boolean =>
        change.docChanged && !change.annotation(Transaction.remote);
      if (transactions.some(isEdit)) this.onEdit();
    });
    const extensions = [EXTENSIONS, subject.of({ analyst: this.analyst, path }), listener];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** A step that Undo reverts. A `remote` one is already stored, and is no edit. */
  replaceText(text: string, { remote }: { remote: boolean }): void {
    const { state } = this.view;
    const insert = state.toText(text);
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: Math.min(state.selection.main.head, insert.length) },
      annotations: [Transaction.remote.of(remote), isolateHistory.of("full")],
    });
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
