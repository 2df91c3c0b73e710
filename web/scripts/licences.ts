// The licences of tsi, and of the packages that were bundled with it.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readText, WEB } from "./repository";

/** The notices of the Rust crates in the engine, which its build writes. */
const ENGINE_NOTICES = join(WEB, "generated/licences.txt");

function packageNotice(name: string): string {
  const folder = join(WEB, "node_modules", name);
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!file) throw new Error(`${name} has no licence file`);
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

/** `inputs` are the paths of all files that went into the bundle. */
export function licences(inputs: string[]): string {
  const names = inputs.flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  const notices = [
    `tsi, under the MIT licence or the Apache licence 2.0\n\n${readText("LICENSE-MIT")}`,
    readText("LICENSE-APACHE"),
    ...[...new Set(names)].sort().map(packageNotice),
  ];
  if (existsSync(ENGINE_NOTICES)) notices.push(readFileSync(ENGINE_NOTICES, "utf8"));
  return notices.join(`\n${"=".repeat(80)}\n\n`);
}
