// Decides which output leaves the worker. The start goes at once, event by event, so that nothing
// is held back when the program falls silent. Past the limits only the last lines are kept.

import * as limits from "../limits";
import type { Event } from "./answers";
import type { RunMessage } from "./protocol";

export class OutputWindow {
  private events = 0;
  private characters = 0;
  private pictures = 0;
  private pictureCharacters = 0;
  private tail: string | undefined;
  private isTailSent = true;

  constructor(private readonly send: (message: RunMessage) => void) {}

  add(event: Event): void {
    if (event.kind === "progress") return this.send(event);
    if (event.kind === "report" && event.report.severity === "error") {
      this.flush();
      return this.send(event);
    }
    const text = event.kind === "report" ? event.report.rendered : event.text;
    if (this.tail === undefined) {
      const room = limits.OUTPUT_CHARACTERS - this.characters;
      this.events += 1;
      this.characters += text.length;
      if (event.kind === "value" && event.svg !== null) {
        this.pictures += 1;
        this.pictureCharacters += event.svg.length;
      }
      if (!this.isFull()) return this.send(event);
      if (text.length > room) this.send({ kind: "text", text: text.slice(0, room) });
    }
    this.addToTail(event.kind === "text" ? text : `${text}\n`);
  }

  flush(): void {
    if (this.tail === undefined || this.isTailSent) return;
    const lines = this.tail.slice(-limits.TAIL_CHARACTERS).replace(/\n$/, "").split("\n");
    this.send({ kind: "tail", text: lines.slice(-limits.TAIL_LINES).join("\n") });
    this.isTailSent = true;
  }

  private isFull(): boolean {
    return (
      this.events > limits.OUTPUT_EVENTS ||
      this.characters > limits.OUTPUT_CHARACTERS ||
      this.pictures > limits.PICTURE_COUNT ||
      this.pictureCharacters > limits.PICTURE_CHARACTERS
    );
  }

  private addToTail(text: string): void {
    const tail = (this.tail ?? "") + text;
    const isLong = tail.length > 2 * limits.TAIL_CHARACTERS;
    this.tail = isLong ? tail.slice(-limits.TAIL_CHARACTERS) : tail;
    this.isTailSent = false;
  }
}
