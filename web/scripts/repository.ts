// Reads the lessons, the examples and their data from the repository.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Catalog, Listed } from "../src/programs/catalog";

export const WEB = fileURLToPath(new URL("..", import.meta.url));
export const DIST = join(WEB, "dist");
const ROOT = join(WEB, "..");

export function readText(path: string): string {
  return readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
}

export function namesIn(folder: string, ending = ""): string[] {
  if (!existsSync(join(ROOT, folder))) return [];
  const entries = readdirSync(join(ROOT, folder), { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && entry.name.endsWith(ending));
  return files.map(({ name }) => name).sort();
}

/** The first sentence of the comment that a program opens with. */
function summaryOf(text: string): string {
  const comment = /^(?:# .*\n)*/.exec(text)?.[0] ?? "";
  const prose = comment.replace(/^# /gm, "").replaceAll("\n", " ");
  return (/^.*?[.?] /.exec(prose)?.[0] ?? prose).trim();
}

export function readPrograms(): { catalog: Catalog; programs: Record<string, string> } {
  const programs: Record<string, string> = {};
  const lessons: Listed[] = [];
  const solutions: Listed[] = [];
  const solved = namesIn("examples/course/solutions");

  for (const path of namesIn("examples/course", ".tsi")) {
    const text = readText(`examples/course/${path}`);
    const [, number, title] = /^# Lesson (\d+)\. (.*?)\.?\n/.exec(text) ?? [];
    if (!title) throw new Error(`${path} must open with "# Lesson N. Title."`);
    const address = `lesson=${number}`;
    if (address in programs) throw new Error(`${path} is a second lesson ${number}`);
    programs[address] = text;
    lessons.push({ address, title: `Lesson ${number}. ${title}`, path, summary: "" });
    if (solved.includes(path)) {
      const address = `solution=${number}`;
      programs[address] = readText(`examples/course/solutions/${path}`);
      solutions.push({ address, title: `Solutions to lesson ${number}`, path, summary: "" });
    }
  }

  const examples = namesIn("examples", ".tsi").map((path) => {
    const address = `example=${path.replace(/\.tsi$/, "")}`;
    const text = readText(`examples/${path}`);
    programs[address] = text;
    return { address, title: path, path, summary: summaryOf(text) };
  });

  const dataPaths = namesIn("examples/data").map((name) => `examples/data/${name}`);
  const data = Object.fromEntries(dataPaths.map((path) => [path, readText(path)]));
  const welcome = readText("examples/welcome.tsi");
  return { catalog: { welcome, lessons, solutions, examples, data }, programs };
}
