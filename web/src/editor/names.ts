// Completes names, and describes the one under the pointer.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { Description } from "../engine/answers";
import { element, paragraphs } from "../page/dom";
import { ask } from "./asking";

function describe(descriptions: Description[]): HTMLElement {
  const parts = descriptions.flatMap(({ declaration, documentation }) => [
    element("pre", "declaration", declaration),
    // Text between fences is an example.
    ...documentation
      .split(/^```.*\n?/m)
      .flatMap((part, index) => (index % 2 === 1 ? [element("pre", "", part)] : paragraphs(part))),
  ]);
  return element("div", "description", ...parts);
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  // One letter is most often a whole name, so the list opens by itself only after two.
  if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\p{N}_]+$/u)) return null;
  const completions = await ask(context.state, "completions", context.pos);
  const range = completions?.[0]?.range;
  if (!completions || !range) return null;
  // Enter after a whole name should start a new line, not choose a longer name.
  const typed = context.state.sliceDoc(range.from, context.pos);
  if (!context.explicit && completions.some(({ text }) => text === typed)) return null;
  const exact = completions.filter(({ text }) => text.startsWith(typed));
  const loose = context.explicit ? completions.filter(({ text }) => !text.startsWith(typed)) : [];
  const options = [...exact, ...loose].map(({ text, description }) => ({
    label: text,
    type: description.kind,
    info: () => describe([description]),
  }));
  return { from: range.from, to: Math.max(range.to, context.pos), options, filter: false };
}

async function hover(view: EditorView, position: number): Promise<Tooltip | null> {
  const found = await ask(view.state, "hover", position);
  if (!found) return null;
  const create = (): { dom: HTMLElement } => ({ dom: describe(found.descriptions) });
  return { pos: found.range.from, end: found.range.to, create };
}

export const names = [
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(hover, { hideOnChange: true }),
];
