// Reads docs/reference.md, in the shape that `tsi doc --markdown` gives it.

import type { Entry, Section } from "../src/reference/sections";
import { readText } from "./repository";

const DECLARATION = /^- `(.*)`\n/gm;
const EXAMPLE = /^```tsi-repl\n([^]*?)\n```$/gm;

/** The text before the first heading with this mark, and each heading with the text under it. */
function splitAt(mark: string, text: string): [string, { heading: string; body: string }[]] {
  const [before = "", ...parts] = text.split(new RegExp(`^${mark} `, "m"));
  const headed = parts.map((part) => {
    const end = part.indexOf("\n");
    return { heading: part.slice(0, end), body: part.slice(end + 1) };
  });
  return [before.trim(), headed];
}

/** `use` is the line that brings in the entry's module, if it is in one. */
function entry(id: string, name: string, body: string, use: string | undefined): Entry {
  const captures = (pattern: RegExp): string[] =>
    [...body.matchAll(pattern)].map((match) => match[1] ?? "");
  const example = captures(EXAMPLE).join("\n");
  const input = example.split("\n").filter((line) => line.startsWith("> "));
  if (use && input.length > 0 && !input.includes(`> ${use}`)) input.unshift(`> ${use}`);
  return {
    id,
    name,
    declarations: captures(DECLARATION),
    documentation: body.replace(DECLARATION, "").replace(EXAMPLE, "").trim(),
    example,
    program: input.map((line) => `${line.slice(2)}\n`).join(""),
  };
}

export function readReference(): Section[] {
  const uses = new Map<string, number>();

  function idFor(name: string): string {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return encodeURIComponent(count === 1 ? name : `${name}-${count}`);
  }

  const [, sections] = splitAt("##", readText("docs/reference.md"));
  return sections.map(({ heading: title, body }) => {
    const [introduction, parts] = splitAt("###", body);
    const use = /`(use [\w.]+)`/.exec(introduction)?.[1];
    const entries = parts.map(({ heading, body }) => entry(idFor(heading), heading, body, use));
    return { title, introduction, entries };
  });
}
