// The rows of the output: a value, a picture, an exercise and an error.

import type { Event, Report } from "../engine/answers";
import { button, element, withCode } from "../page/dom";
import { copyButton, download } from "../page/transfer";
import { oneRuleToALine } from "./line-breaks";

export type Value = Extract<Event, { kind: "value" }>;

/** What `exercise` in stdlib/course.tsi prints. */
const EXERCISE = /^(Exercise .*?): (?:(solved)|not yet\. (Hint: [^]*))$/;

/** The framed lines of a report. They must not wrap, or the mark would leave its place. */
const EXCERPT = /((?:^[ \d]*[╭│┆─╰].*\n?)+)/m;

const WIDEST_TABLE = 300;

export interface Exercise {
  title: string;
  isSolved: boolean;
  hint: string | undefined;
}

export function parseExercise(line: string): Exercise | undefined {
  const [, title, solved, hint] = EXERCISE.exec(line) ?? [];
  return title === undefined ? undefined : { title, isSolved: solved !== undefined, hint };
}

/** Splits what one `print` wrote into lines, but keeps a hint of several lines with its exercise. */
export function printedLines(text: string): string[] {
  const lines: string[] = [];
  let isInHint = false;
  for (const line of text.split("\n")) {
    const exercise = parseExercise(line);
    lines.push(isInHint && !exercise ? `${lines.pop()}\n${line}` : line);
    if (exercise) isInHint = !exercise.isSolved;
  }
  return lines;
}

export function exerciseRow({ title, isSolved, hint }: Exercise): HTMLElement {
  const row = element(
    "div",
    isSolved ? "exercise solved" : "exercise",
    element("span", "exercise-title", title),
    element("span", "verdict", isSolved ? "✓ solved" : "not yet"),
  );
  row.tabIndex = -1;
  if (hint) row.append(element("span", "hint", ...withCode(hint)));
  return row;
}

/** Short lines may be columns, which wrapping would break. */
function isTable(text: string): boolean {
  const lines = text.split("\n");
  return lines.length > 1 && lines.every((line) => line.length <= WIDEST_TABLE);
}

export function valueRow(label: string, value: Value, formula?: HTMLElement): HTMLElement {
  const { text, latex, svg } = value;
  const row = element("div", "value");
  const actions = element("div", "actions");
  if (label) row.append(element("span", "label", label.trimEnd()));
  if (svg !== null) {
    const frame = picture(svg, label);
    const zoom = button("Full size", () => {
      zoom.textContent = frame.classList.toggle("full-size") ? "Fit" : "Full size";
    });
    const save = button("Download picture", () => download("picture.svg", svg));
    row.append(frame);
    actions.append(zoom, save);
  } else {
    const lines = oneRuleToALine(text);
    row.append(formula ?? element("pre", isTable(lines) ? "table" : "", lines));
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
  const parts = report.rendered
    .split(EXCERPT)
    .map((part, index) => element("pre", index % 2 === 1 ? "excerpt" : "lines", part));
  const row = element("div", `report ${report.severity}`, ...parts);
  if (report.range) {
    row.append(button("Show in the program", () => actions.show(report)));
    if (report.correction !== null) {
      row.append(button(`Change to ${report.correction}`, () => actions.correct(report)));
    }
  }
  return row;
}
