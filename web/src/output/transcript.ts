// Lays out the events of one run as rows, either typeset or as a terminal would show them.

import type { OutputEvent } from "../engine/protocol";
import { TYPESET_CHARACTERS } from "../limits";
import { element } from "../page/dom";
import { wrappedLines } from "./line-breaks";
import {
  exerciseRow,
  parseExercise,
  printedLines,
  type ReportActions,
  reportRow,
  type Value,
  valueRow,
} from "./rows";
import { typeset } from "./typeset";

/** Lines are grouped, so that the browser lays out only the last group again. */
const LINES_IN_BLOCK = 100;
/** What a formula costs beside its length, so that many short ones use the allowance up too. */
const FORMULA_OVERHEAD = 50;

export class Transcript {
  readonly root = element("div", "transcript");
  /** Text with no line end yet. If a value follows, this is its label. */
  private readonly unfinished = element("pre", "lines");
  private block: HTMLElement | undefined;
  private tail: HTMLElement | undefined;
  private typesetAllowance = TYPESET_CHARACTERS;

  constructor(
    private readonly isPlain: boolean,
    private readonly actions: ReportActions,
  ) {
    this.root.append(this.unfinished);
  }

  add(event: OutputEvent): void {
    if (event.kind === "text") this.addText(event.text);
    else if (event.kind === "value") this.addValue(event);
    else if (event.kind === "tail") this.setTail(event.text);
    else this.addRowAfterText(reportRow(event.report, this.actions));
  }

  private addText(text: string): void {
    const isWhole = !this.isPlain && text.endsWith("\n");
    const [first = "", ...rest] = isWhole
      ? [...printedLines(text.slice(0, -1)), ""]
      : text.split("\n");
    if (first) this.unfinished.append(first);
    const last = rest.pop();
    if (last === undefined) return;
    for (const line of [this.takeUnfinished(), ...rest]) this.addLine(line);
    this.unfinished.textContent = last;
  }

  private addLine(line: string): void {
    const exercise = this.isPlain ? undefined : parseExercise(line);
    if (exercise) return this.addRow(exerciseRow(exercise));
    if (line === "" && !this.isPlain) this.unwrapParagraph();
    if (!this.block || this.block.childNodes.length >= LINES_IN_BLOCK) {
      this.block = element("pre", "lines");
      this.unfinished.before(this.block);
    }
    this.block.append(`${line}\n`);
  }

  /** Lets the pane wrap a paragraph, which would otherwise be wrapped twice. */
  private unwrapParagraph(): void {
    const nodes = [...(this.block?.childNodes ?? [])];
    const lines = nodes.map(({ textContent }) => (textContent ?? "").slice(0, -1));
    for (const index of wrappedLines(lines)) nodes[index]?.replaceWith(`${lines[index]} `);
  }

  private addValue(value: Value): void {
    if (value.svg === null && (this.isPlain || this.typesetAllowance <= 0)) {
      return this.addText(`${value.text}\n`);
    }
    const formula = value.svg === null ? typeset(value) : undefined;
    this.addRow(valueRow(this.takeLabel(), value, formula));
    if (value.svg !== null) return;
    this.typesetAllowance -= FORMULA_OVERHEAD + (formula ? (value.latex?.length ?? 0) : 0);
    if (this.typesetAllowance <= 0) {
      this.addRow(element("p", "aside", "There are many values, so the rest are plain text."));
    }
  }

  private setTail(text: string): void {
    if (!this.tail) {
      const words = "The output is too long to show in full. These are its last lines.";
      this.addRowAfterText(element("p", "aside", words));
      this.tail = element("pre", "lines");
      this.addRow(this.tail);
    }
    this.tail.textContent = text;
  }

  private addRowAfterText(row: HTMLElement): void {
    if (this.unfinished.hasChildNodes()) this.addLine(this.takeUnfinished());
    this.addRow(row);
  }

  private addRow(row: HTMLElement): void {
    this.block = undefined;
    this.unfinished.before(row);
  }

  /** The label of a value of several lines has a line to itself. */
  private takeLabel(): string {
    const line = this.block?.lastChild;
    if (this.unfinished.hasChildNodes() || !line?.textContent?.endsWith(":\n")) {
      return this.takeUnfinished();
    }
    line.remove();
    return line.textContent;
  }

  private takeUnfinished(): string {
    const text = this.unfinished.textContent;
    this.unfinished.replaceChildren();
    return text;
  }
}
