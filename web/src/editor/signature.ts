// Shows, below the editor, the parameters of the call that the cursor is in.

import { EditorView, type Panel, showPanel } from "@codemirror/view";
import type { Signature } from "../engine/answers";
import { element } from "../page/dom";
import { ask } from "./asking";

function pieces({ label, parameter }: Signature): (Node | string)[] {
  if (!parameter) return [label];
  const { from, to } = parameter;
  return [label.slice(0, from), element("strong", "", label.slice(from, to)), label.slice(to)];
}

function signaturePanel(view: EditorView): Panel {
  const dom = element("div", "signature");

  async function refresh(): Promise<void> {
    const { state } = view;
    const found = await ask(state, "signature", state.selection.main.head);
    if (found !== undefined) dom.replaceChildren(...(found ? pieces(found) : []));
  }

  return {
    dom,
    update({ docChanged, selectionSet }): void {
      if (docChanged || selectionSet) void refresh();
    },
  };
}

export const signature = showPanel.of(signaturePanel);
