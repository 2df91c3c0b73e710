// A worker that runs one program, and is then thrown away with all the memory that it took.

import { type InitOutput, initSync, prepare, type Surroundings } from "../../generated/engine";
import type { Event } from "./answers";
import { OutputWindow } from "./output-window";
import type { Files, FromRunWorker, Program, RunMessage, ToRunWorker } from "./protocol";
import { RunFiles } from "./run-files";
import { runPrepared } from "./stacks";
import { plainReport, trapReport } from "./traps";

const FLUSH_MILLISECONDS = 100;
const NAME_TAKEN = "that is the name of the running program; choose another";

function send(message: RunMessage): void {
  postMessage({ sentAt: Date.now(), message } satisfies FromRunWorker);
}

async function runProgram(engine: InitOutput, program: Program, given: Files): Promise<void> {
  const output = new OutputWindow(send);
  const files = new RunFiles(given, send);
  let flushedAt = 0;

  function flush(): void {
    output.flush();
    files.flush();
    flushedAt = performance.now();
  }

  function now(): number {
    if (performance.now() - flushedAt > FLUSH_MILLISECONDS) flush();
    return performance.now();
  }

  if (given.has(program.path)) {
    const message = `your file "${program.path}" cannot be read, since this program has its name`;
    const report = plainReport(message, "add the file under another name, or remove it", "warning");
    output.add({ kind: "report", report });
  }

  const source = new TextEncoder().encode(program.text);
  const surroundings: Surroundings = {
    now,
    read: (path) => (path === program.path ? source : files.read(path)),
    write: (path, text) => (path === program.path ? NAME_TAKEN : files.write(path, text)),
    append: (path, text, startsLine) =>
      path === program.path ? NAME_TAKEN : files.append(path, text, startsLine),
    emit: (event) => {
      output.add(JSON.parse(event) as Event);
      now();
    },
  };

  let succeeded = false;
  try {
    prepare(program.path, surroundings);
    succeeded = await runPrepared(engine);
  } catch (trap) {
    output.add({ kind: "report", report: trapReport(trap) });
  }
  flush();
  send({ kind: "end", succeeded });
}

let instance: InitOutput | undefined;

onmessage = ({ data }: MessageEvent<ToRunWorker>) => {
  if (data.kind === "prepare") instance = initSync({ module: data.module });
  else if (instance) void runProgram(instance, data.program, data.files);
};
