// Run and Stop: takes the editor's program to the engine, and its output and files to the page.

import type { Editor } from "./editor/editor";
import type { Report } from "./engine/answers";
import type { EngineLoader } from "./engine/load";
import type { OutputEvent, Program } from "./engine/protocol";
import { type Ending, Runner, type RunListener } from "./engine/runner";
import { plainReport } from "./engine/traps";
import type { Folder } from "./files/folder";
import { Writing } from "./files/writing";
import { OutputPanel } from "./output/panel";
import { byId } from "./page/dom";
import { notify } from "./page/notice";
import { showTab } from "./page/tabs";

const ENDINGS: Record<Ending, string> = {
  finished: "Finished in",
  failed: "Ended with an error after",
  stopped: "Stopped after",
};

/** How long a stopped run waits for its files to be stored. */
const STORAGE_PATIENCE_MILLISECONDS = 1000;

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

function showStatus(state: Ending | "idle" | "running", words: string): void {
  byId("status").dataset.state = state;
  byId("status").textContent = words;
  byId("progress").textContent = "";
  // Unlike `disabled`, this lets the button keep the focus.
  byId("stop").setAttribute("aria-disabled", String(state !== "running"));
}

interface Run {
  address: string;
  program: Program;
  stop: AbortController;
}

export class Running {
  private runner: Runner | undefined;
  private readonly output = new OutputPanel({
    show: ({ range }) => range && this.editor.select(range),
    correct: (report) => this.correct(report),
  });
  private readonly writing: Writing;
  /** The run that the output belongs to. */
  private shown: Run | undefined;
  /** Runs take turns, so that each finds the files that the one before it wrote. */
  private turn = Promise.resolve();

  constructor(
    private readonly loader: EngineLoader,
    private readonly editor: Editor,
    private readonly folder: Folder,
  ) {
    this.writing = new Writing(folder);
  }

  run(): void {
    this.stop();
    const { address, program } = this.editor;
    const run = { address, program, stop: new AbortController() };
    this.shown = run;
    // A hidden panel cannot say where it was scrolled to.
    showTab("output");
    this.output.startRun();
    this.editor.markRunError(null);
    this.editor.closeCompletions();
    showStatus("running", "Loading tsi…");
    this.turn = this.turn.then(() => this.perform(run));
  }

  stop(): void {
    this.shown?.stop.abort();
  }

  /** For when another program is opened. */
  clear(): void {
    this.stop();
    this.shown = undefined;
    this.output.clear("Nothing has run yet. Press Run, and the results appear here.");
    showStatus("idle", "Ready");
  }

  private async prepare(): Promise<Runner | Error> {
    const [engine] = await Promise.all([this.loader.retry(), this.folder.ready]);
    if (engine instanceof Error) return engine;
    if (!this.runner) this.editor.checkAgain();
    return (this.runner ??= new Runner(engine));
  }

  private async perform(run: Run): Promise<void> {
    const { signal } = run.stop;
    const stopped = new Promise<undefined>((resolve) => {
      if (signal.aborted) resolve(undefined);
      signal.addEventListener("abort", () => resolve(undefined));
    });
    const runner = await Promise.race([stopped, this.prepare()]);
    if (run !== this.shown) return;
    if (!runner) return showStatus("stopped", "Stopped");
    if (runner instanceof Error) {
      const hint = "check the connection and run again; the browser must allow WebAssembly";
      const report = plainReport(`tsi could not be loaded: ${runner.message}`, hint);
      this.output.add({ kind: "report", report });
      return showStatus("failed", "tsi could not be loaded");
    }

    showStatus("running", "Running…");
    const paths = new Set<string>();
    let stored: Promise<unknown> = Promise.resolve();
    const listener: RunListener = {
      output: (event) => this.receive(run, event),
      progress: (text) => {
        if (run === this.shown) byId("progress").textContent = text;
      },
      files: (changes) => {
        for (const { path } of changes) paths.add(path);
        stored = this.writing.apply(run.address, changes);
      },
    };
    const start = performance.now();
    const ending = await runner.run(run.program, this.folder.all, listener, signal);
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    await Promise.race([stored, stopped.then(() => pause(STORAGE_PATIENCE_MILLISECONDS))]);
    if (run !== this.shown) return;
    this.output.finish();
    const written = paths.size === 1 ? [...paths].join() : `${paths.size} files`;
    const score = ending === "finished" ? this.output.score() : undefined;
    showStatus(ending, `${ENDINGS[ending]} ${seconds} s`);
    if (score) byId("status").append(" · ", score);
    if (paths.size > 0) byId("status").append(` · wrote ${written}, see Files`);
  }

  private receive(run: Run, event: OutputEvent): void {
    if (run !== this.shown) return;
    this.output.add(event);
    if (event.kind === "report" && event.report.severity === "error" && this.isTextAsRun()) {
      this.editor.markRunError(event.report);
    }
  }

  private correct({ range, correction }: Report): void {
    if (!this.isTextAsRun()) return notify("The program has changed since this run. Run it again.");
    if (range && correction !== null) this.editor.correct(range, correction);
  }

  /** The places in a report hold only for the text that was run. */
  private isTextAsRun(): boolean {
    return this.editor.program.text === this.shown?.program.text;
  }
}
