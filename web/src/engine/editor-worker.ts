// A worker that answers the editor's questions. It runs nothing. A trap reaches the page as an
// error, and the page starts another worker.

import { Document, format, initSync, type Surroundings } from "../../generated/engine";
import type { Files, Program, Question, ToEditorWorker } from "./protocol";

let files: Files = new Map();
/** Most questions are about the same text as the one before. */
let latest: { program: Program; document: Document } | undefined;

const surroundings: Surroundings = {
  now: () => performance.now(),
  read: (path) => files.get(path),
  write: () => "nothing is written while editing",
  append: () => "nothing is written while editing",
  emit: () => undefined,
};

function forget(): void {
  latest?.document.free();
  latest = undefined;
}

function analyse(program: Program): Document {
  if (latest?.program.text !== program.text || latest.program.path !== program.path) {
    forget();
    latest = { program, document: new Document(program.path, program.text, surroundings) };
  }
  return latest.document;
}

function answer(question: Question, program: Program, position: number): string {
  if (question === "format") return format(program.path, program.text);
  return analyse(program)[question](position);
}

onmessage = ({ data }: MessageEvent<ToEditorWorker>) => {
  if (data.kind === "prepare") {
    initSync({ module: data.module });
  } else if (data.kind === "files") {
    files = data.files;
    forget();
  } else {
    postMessage(JSON.parse(answer(data.question, data.program, data.position)));
  }
};
