// Runs programs, each in a worker of its own. Stopping one is ending its worker.

import type { Engine } from "./load";
import type {
  FileChange,
  Files,
  FromRunWorker,
  OutputEvent,
  Program,
  ToRunWorker,
} from "./protocol";
import { mergeChange } from "./run-files";
import { plainReport } from "./traps";

export type Ending = "finished" | "failed" | "stopped";

export interface RunListener {
  output(event: OutputEvent): void;
  progress(text: string | null): void;
  /** What was written since the last call. */
  files(changes: FileChange[]): void;
}

const QUIET_MILLISECONDS = 40;
const STORE_MILLISECONDS = 1000;

export class Runner {
  /** Started ahead of its run, so that the run need not wait for it. */
  private spare: Worker | undefined;

  constructor(private readonly engine: Engine) {}

  async run(
    program: Program,
    files: Files,
    listener: RunListener,
    stop: AbortSignal,
  ): Promise<Ending> {
    const worker = this.spare ?? this.startWorker();
    this.spare = undefined;
    const result = follow(worker, listener, stop);
    worker.postMessage({ kind: "run", program, files } satisfies ToRunWorker);
    await result;
    worker.terminate();
    this.spare ??= this.startWorker();
    return result;
  }

  private startWorker(): Worker {
    const worker = this.engine.startWorker("run");
    worker.onerror = () => {
      if (this.spare === worker) this.spare = undefined;
    };
    return worker;
  }
}

/** Passes on a worker's messages until its run is over. */
function follow(worker: Worker, listener: RunListener, stop: AbortSignal): Promise<Ending> {
  return new Promise((resolve) => {
    const changes = new Map<string, FileChange>();
    let stoppedAt = Infinity;
    let quietChecks = 0;
    let drain: number | undefined;
    const storing = setInterval(passOnFiles, STORE_MILLISECONDS);

    function passOnFiles(): void {
      if (changes.size > 0) listener.files([...changes.values()]);
      changes.clear();
    }

    function end(ending: Ending): void {
      worker.onmessage = null;
      clearInterval(drain);
      stop.removeEventListener("abort", stopWhenDrained);
      clearInterval(storing);
      passOnFiles();
      resolve(ending);
    }

    // Ending a worker drops its queued messages, so those sent before Stop are awaited first.
    function stopWhenDrained(): void {
      stoppedAt = Date.now();
      drain = window.setInterval(() => {
        if (++quietChecks > 2) end("stopped");
      }, QUIET_MILLISECONDS);
    }

    stop.addEventListener("abort", stopWhenDrained);
    worker.onmessage = ({ data: { message, sentAt } }: MessageEvent<FromRunWorker>) => {
      quietChecks = 0;
      if (message.kind === "end") return end(message.succeeded ? "finished" : "failed");
      if (message.kind === "progress") listener.progress(message.text);
      else if (message.kind === "file") mergeChange(changes, message);
      else listener.output(message);
      if (sentAt > stoppedAt) end("stopped");
    };
    worker.onerror = () => {
      const report = plainReport(
        "the run could not start",
        "memory may be short; close other tabs",
      );
      listener.output({ kind: "report", report });
      end("failed");
    };
  });
}
