// How the parts of the editor reach the engine.

import { type EditorState, Facet } from "@codemirror/state";
import type { Analyst } from "../engine/analyst";
import type { Answers, Question } from "../engine/protocol";

export const subject = Facet.define<{ analyst: Analyst; path: string }>();

export async function ask<Q extends Question>(
  state: EditorState,
  question: Q,
  position?: number,
): Promise<Answers[Q] | undefined> {
  const [given] = state.facet(subject);
  return given?.analyst.ask(question, { path: given.path, text: state.doc.toString() }, position);
}
