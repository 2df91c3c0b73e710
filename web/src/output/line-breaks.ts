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
