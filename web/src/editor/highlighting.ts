// Colours from the engine's own lexer. Until an answer comes, the old ones move with the text.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { ask } from "./asking";
import { checkAgain } from "./findings";

const recolour = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(recolour))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

async function refresh(view: EditorView): Promise<void> {
  const { state } = view;
  const highlights = await ask(state, "highlights");
  if (!highlights || view.state.doc !== state.doc) return;
  const marks = highlights
    .filter(({ range }) => range.from < range.to)
    .map(({ range, class: name }) =>
      Decoration.mark({ class: `token-${name}` }).range(range.from, range.to),
    );
  view.dispatch({ effects: recolour.of(Decoration.set(marks, true)) });
}

const refresher = ViewPlugin.define((view) => {
  void refresh(view);
  return {
    update({ docChanged, transactions }): void {
      const effects = transactions.flatMap(({ effects }) => effects);
      if (docChanged || effects.some((effect) => effect.is(checkAgain))) void refresh(view);
    },
  };
});

export const highlighting = [colours, refresher];
