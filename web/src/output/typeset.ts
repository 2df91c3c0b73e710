// Typesets a value with KaTeX, where that reads better than its text.

import katex from "katex";
import { FORMULA_CHARACTERS } from "../limits";
import { element } from "../page/dom";
import type { Value } from "./rows";

/** Gives undefined if the text is to be shown instead. */
export function typeset({ text, latex }: Value): HTMLElement | undefined {
  if (latex === null || losesMeaning(text, latex)) return undefined;
  if (latex.length > FORMULA_CHARACTERS || isBetterPlain(latex)) return undefined;
  const formula = element("div", "formula");
  try {
    const options = { trust: false, strict: false, throwOnError: true };
    katex.render(`\\displaystyle ${withBreaks(latex)}`, formula, options);
    return formula;
  } catch {
    return undefined;
  }
}

/**
 * LaTeX drops the quotes of strings and the names of rules, and a variable `ab`, which it sets in
 * `\textit`, looks like the product of `a` and `b`.
 */
function losesMeaning(text: string, latex: string): boolean {
  return text.includes('"') || /\brules\([^\s:()]+: /.test(text) || latex.includes("\\textit{");
}

/**
 * Typesetting would take a string's lines and spaces, turn rare letters into code points, and keep
 * a long number from wrapping.
 */
function isBetterPlain(latex: string): boolean {
  const isOnlyWords =
    latex.startsWith("\\text{") && outerOffsets(latex).every((at) => at < "\\text".length);
  return isOnlyWords || latex.includes("[U+") || /\d{40}/.test(latex);
}

/** KaTeX breaks a line after a sign by itself, but after a comma only where it is told to. */
function withBreaks(latex: string): string {
  const outer = new Set(outerOffsets(latex));
  return latex.replace(/, /g, (comma, at: number) => (outer.has(at) ? ",\\allowbreak " : comma));
}

/** Where the characters are that lie in no pair of braces. */
function outerOffsets(latex: string): number[] {
  const offsets = [];
  let depth = 0;
  for (const { 0: token, index } of latex.matchAll(/\\[^a-z]|[^]/gi)) {
    if (token === "{") depth += 1;
    else if (token === "}") depth -= 1;
    else if (depth === 0) offsets.push(index);
  }
  return offsets;
}
