// Puts the editor's questions to its worker, one at a time, and replaces a worker that fails.

import type { Engine, EngineLoader } from "./load";
import type { Answers, Files, Program, Question, ToEditorWorker } from "./protocol";

const PATIENCE_MILLISECONDS = 15_000;

interface Request {
  program: Program;
  position: number;
  resolve(answer: unknown): void;
}

export class Analyst {
  private worker: Worker | undefined;
  /** The newest request of each kind. An older one is about a text that has gone. */
  private readonly waiting = new Map<Question, Request>();
  private isBusy = false;
  private files: Files = new Map();

  /** `onChecked` hears whether the engine got through each program that it was to check. */
  constructor(
    private readonly loader: EngineLoader,
    private readonly onChecked: (succeeded: boolean) => void,
  ) {}

  /** These are what `use` can read. */
  setFiles(files: Files): void {
    this.files = files;
    this.post({ kind: "files", files });
  }

  /** Gives undefined if the question was overtaken, or the engine could not answer it. */
  ask<Q extends Question>(
    question: Q,
    program: Program,
    position = 0,
  ): Promise<Answers[Q] | undefined> {
    return new Promise((resolve) => {
      this.waiting.get(question)?.resolve(undefined);
      this.waiting.set(question, { program, position, resolve });
      if (!this.isBusy) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    const engine = await this.loader.engine;
    // A Map's iterator also visits what is added meanwhile.
    for (const [question, request] of this.waiting) {
      this.waiting.delete(question);
      if (engine instanceof Error) {
        request.resolve(undefined);
        continue;
      }
      const answer = await this.exchange(engine, question, request);
      if (question === "findings") this.onChecked(answer !== undefined);
      request.resolve(answer);
    }
    this.isBusy = false;
  }

  private exchange(
    engine: Engine,
    question: Question,
    { program, position }: Request,
  ): Promise<unknown> {
    const worker = this.worker ?? this.startWorker(engine);
    return new Promise((resolve) => {
      const giveUp = (): void => {
        clearTimeout(timer);
        worker.onerror = null;
        worker.terminate();
        this.worker = undefined;
        resolve(undefined);
      };
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      worker.onerror = (error) => {
        error.preventDefault();
        giveUp();
      };
      worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        resolve(data);
      };
      this.post({ kind: "ask", question, program, position });
    });
  }

  private startWorker(engine: Engine): Worker {
    this.worker = engine.startWorker("editor");
    this.post({ kind: "files", files: this.files });
    return this.worker;
  }

  private post(message: ToEditorWorker): void {
    this.worker?.postMessage(message);
  }
}
