// The output of the last run. It is drawn in short slices, so that Stop can always be pressed.

import type { OutputEvent } from "../engine/protocol";
import { button, byId, element } from "../page/dom";
import { copyButton } from "../page/transfer";
import { parseExercise, type ReportActions } from "./rows";
import { Transcript } from "./transcript";

const SLICE_MILLISECONDS = 25;

export class OutputPanel {
  private readonly container = byId("output");
  private readonly plainToggle = byId<HTMLInputElement>("plain");
  private events: OutputEvent[] = [];
  private drawn = 0;
  private transcript: Transcript;
  private timer: number | undefined;
  /** Where the reader had scrolled to, in the last output that had no error. */
  private place = 0;
  /** Whether the scroll is the reader's own, and not that of an error or of a run in progress. */
  private isAtPlace = false;
  private seeksUnsolved = false;
  private isFinished = false;

  constructor(private readonly actions: ReportActions) {
    this.transcript = this.startTranscript();
    this.plainToggle.onchange = () => this.redraw();
    byId("output-tools").append(copyButton("Copy all", () => this.text()));
  }

  startRun(): void {
    if (this.isAtPlace) this.place = this.container.scrollTop;
    this.isAtPlace = false;
    this.isFinished = false;
    this.events = [];
    this.redraw();
  }

  /** Empties the panel, but for some words on why it is empty. */
  clear(words: string): void {
    this.startRun();
    this.place = 0;
    this.container.append(element("p", "empty", words));
  }

  add(event: OutputEvent): void {
    if (event.kind === "tail" && this.events.at(-1)?.kind === "tail") {
      this.events.pop();
      this.drawn = Math.min(this.drawn, this.events.length);
    }
    this.events.push(event);
    this.schedule();
  }

  finish(): void {
    if (this.events.length === 0) this.clear("The program showed nothing.");
    this.isFinished = true;
    this.schedule();
  }

  /** The count of solved exercises, if there are any and none may have been cut off. */
  score(): HTMLElement | string | undefined {
    if (this.events.some(({ kind }) => kind === "tail")) return undefined;
    const lines = this.text().split("\n");
    const exercises = lines.flatMap((line) => parseExercise(line) ?? []);
    const solved = exercises.filter(({ isSolved }) => isSolved).length;
    if (exercises.length === 0) return undefined;
    const words = `${solved} of ${exercises.length} exercises solved`;
    if (solved === exercises.length) return words;
    const jump = button(words, () => this.seekUnsolved());
    jump.title = "Go to the first unsolved exercise";
    return jump;
  }

  private seekUnsolved(): void {
    this.seeksUnsolved = true;
    // Plain text has no rows to go to.
    if (this.plainToggle.checked) this.plainToggle.click();
    else this.schedule();
  }

  private text(): string {
    return this.events.map(textOf).join("");
  }

  private startTranscript(): Transcript {
    const transcript = new Transcript(this.plainToggle.checked, this.actions);
    this.container.replaceChildren(transcript.root);
    return transcript;
  }

  private redraw(): void {
    this.transcript = this.startTranscript();
    this.drawn = 0;
    this.schedule();
  }

  private schedule(): void {
    this.container.setAttribute("aria-busy", "true");
    this.timer ??= window.setTimeout(() => this.drawSlice());
  }

  private drawSlice(): void {
    this.timer = undefined;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (const event of this.events.slice(this.drawn)) {
      if (performance.now() > deadline) return this.schedule();
      this.drawn += 1;
      this.transcript.add(event);
    }
    if (this.isFinished) void this.returnToPlace();
    this.container.setAttribute("aria-busy", "false");
  }

  private async returnToPlace(): Promise<void> {
    const { container, events } = this;
    // A picture has no height until it is decoded.
    await Promise.allSettled([...container.querySelectorAll("img")].map((img) => img.decode()));
    if (events !== this.events) return;
    if (this.seeksUnsolved) {
      const row = container.querySelector<HTMLElement>(".exercise:not(.solved)");
      row?.scrollIntoView({ block: "center" });
      row?.focus();
      this.seeksUnsolved = false;
    } else if (events.some(isError)) {
      container.scrollTop = container.scrollHeight;
    } else if (!this.isAtPlace && container.checkVisibility()) {
      if (container.scrollTop === 0) container.scrollTop = this.place;
      this.isAtPlace = true;
    }
  }
}

function isError(event: OutputEvent): boolean {
  return event.kind === "report" && event.report.severity === "error";
}

function textOf(event: OutputEvent): string {
  switch (event.kind) {
    case "text":
      return event.text;
    case "value":
      return `${event.text}\n`;
    case "tail":
      return `[output left out]\n${event.text}\n`;
    case "report":
      return `${event.report.rendered}\n`;
  }
}
