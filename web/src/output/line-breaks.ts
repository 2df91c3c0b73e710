// Changes where lines end, to suit a pane that is not a terminal. Nothing else in a text changes.

const RULES = "rules(";

/** Gives each rule of a system a line, and any other text as it is. */
export function oneRuleToALine(text: string): string {
  if (!text.startsWith(RULES)) return text;
  let depth = 0;
  return text.replace(/"(?:\\.|[^"\\])*"|[([{]|[)\]}]|, (?=[^\s:,()]+: )/g, (token) => {
    if ("([{".includes(token)) depth += 1;
    if (")]}".includes(token)) depth -= 1;
    return token === ", " && depth === 1 ? `,\n${" ".repeat(RULES.length)}` : token;
  });
}

/** `explain` fills its lines to 80 columns, less a word or a formula that it keeps whole. */
const FILLED_LINE = /^.{55,80}$/u;
/** Indents and runs of spaces mark steps and tables. */
const PROSE_LINE = /^\S+(?: \S+)*$/;

/**
 * Takes the lines before an empty one. If they end in a paragraph that was wrapped for a terminal,
 * gives the indices of the lines that break off in the middle of a sentence.
 */
export function wrappedLines(lines: string[]): number[] {
  const last = lines.at(-1) ?? "";
  if (last.length > 80 || !PROSE_LINE.test(last) || !/[.:]$/.test(last)) return [];
  const wrapped = [];
  let count = 0;
  for (let index = lines.length - 2; index >= 0; index--) {
    const [line = "", next = ""] = lines.slice(index, index + 2);
    if (!FILLED_LINE.test(line) || !PROSE_LINE.test(line)) break;
    if (!startsSentence(next) || / \p{Ll}{2,},?$/u.test(line)) wrapped.push(index);
    if (startsSentence(line)) count = wrapped.length;
  }
  return wrapped.slice(0, count);
}

function startsSentence(line: string): boolean {
  return /^\p{Lu}/u.test(line);
}
