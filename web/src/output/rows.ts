// The rows of the output: a value, a picture, an exercise and an error.

import type { Event, Report } from "../engine/answers";
import { button, element } from "../page/dom";
import { copyButton, download } from "../page/transfer";

export type Value = Extract<Event, { kind: "value" }>;

/** What `exercise` in stdlib/course.tsi prints. */
const EXERCISE = /^(Exercise .*?): (?:(solved)|not yet\. (Hint: .*))$/;

export interface Exercise {
  title: string;
  isSolved: boolean;
  hint: string | undefined;
}

export function parseExercise(line: string): Exercise | undefined {
  const [, title, solved, hint] = EXERCISE.exec(line) ?? [];
  return title === undefined ? undefined : { title, isSolved: solved !== undefined, hint };
}

export function exerciseRow({ title, isSolved, hint }: Exercise): HTMLElement {
  const row = element(
    "div",
    isSolved ? "exercise solved" : "exercise",
    element("span", "exercise-title", title),
    element("span", "verdict", isSolved ? "✓ solved" : "not yet"),
  );
  if (hint) row.append(element("span", "hint", hint));
  return row;
}

export function valueRow(label: string, value: Value, formula?: HTMLElement): HTMLElement {
  const { text, latex, svg } = value;
  const row = element("div", "value");
  const actions = element("div", "actions");
  if (label) row.append(element("span", "label", label.trimEnd()));
  if (svg !== null) {
    row.append(picture(svg, label));
    actions.append(button("Download picture", () => download("picture.svg", svg)));
  } else {
    row.append(formula ?? element("pre", text.includes("\n") ? "table" : "", text));
    actions.append(copyButton("Copy text", () => text));
    if (latex !== null) actions.append(copyButton("Copy LaTeX", () => latex));
  }
  // A tap gives the row the focus, which shows its actions where there is no pointer to hover.
  row.tabIndex = -1;
  row.append(actions);
  return row;
}

/** As an image, an SVG can run no script and fetch nothing. */
function picture(svg: string, label: string): HTMLElement {
  const image = element("img");
  image.alt = label.replace(/:\s*$/, "") || "A picture drawn by the program";
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return element("div", "picture", image);
}

export interface ReportActions {
  show(report: Report): void;
  correct(report: Report): void;
}

export function reportRow(report: Report, actions: ReportActions): HTMLElement {
  const row = element("div", `report ${report.severity}`, element("pre", "", report.rendered));
  if (report.range) {
    row.append(button("Show in the program", () => actions.show(report)));
    if (report.correction !== null) {
      row.append(button(`Change to ${report.correction}`, () => actions.correct(report)));
    }
  }
  return row;
}
