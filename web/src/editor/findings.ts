// Marks errors: those that the checker finds while typing, and the one that ended the last run.

import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Report } from "../engine/answers";
import { element, withCode } from "../page/dom";
import { ask } from "./asking";

const PAUSE_MILLISECONDS = 400;

export const setRunError = StateEffect.define<Report | null>();
/** For when a file that the program may `use` has changed, or the engine has arrived. */
export const checkAgain = StateEffect.define();

/** An edit clears it, since the error may no longer be there. */
const runError = StateField.define<Report | null>({
  create: () => null,
  update(old, { effects, docChanged }) {
    const effect = effects.find((effect) => effect.is(setRunError));
    if (effect) return effect.value;
    return docChanged ? null : old;
  },
});

function diagnostic({ range, severity, message, hint, correction }: Report): Diagnostic[] {
  if (!range) return [];
  const text = hint ? `${message}\n${hint}` : message;
  const renderMessage = (): Node => element("span", "", ...withCode(text));
  const found: Diagnostic = { ...range, severity, message: text, renderMessage };
  if (correction !== null) {
    const apply = (view: EditorView, from: number, to: number): void => {
      view.dispatch({ changes: { from, to, insert: correction } });
      view.focus();
    };
    found.actions = [{ name: `Change to ${correction}`, apply }];
  }
  return [found];
}

async function check({ state }: EditorView): Promise<Diagnostic[]> {
  const reports = (await ask(state, "findings")) ?? [];
  const error = state.field(runError);
  if (error && !reports.some(({ message }) => message === error.message)) reports.push(error);
  return reports.flatMap(diagnostic);
}

export const findings = [
  runError,
  lintGutter(),
  linter(check, {
    delay: PAUSE_MILLISECONDS,
    needsRefresh: ({ transactions }) =>
      transactions.some(({ effects }) =>
        effects.some((effect) => effect.is(setRunError) || effect.is(checkAgain)),
      ),
  }),
];
