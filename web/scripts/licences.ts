// The licences of tsi, and of the packages and crates that the page is built from.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { readText, WEB } from "./repository";

const CRATES = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src");

function licenceTexts(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), "utf8"));
}

function packageNotice(name: string): string {
  const texts = licenceTexts(join(WEB, "node_modules", name));
  if (texts.length === 0) throw new Error(`${name} has no licence file`);
  return [name, ...texts].join("\n\n");
}

/** Of the crates in the engine's lockfile that Cargo has unpacked. Many share one text. */
function crateNotices(): string[] {
  const registries = existsSync(CRATES) ? readdirSync(CRATES) : [];
  const locked = readText("web/Cargo.lock").matchAll(/^name = "(.*)"\nversion = "(.*)"/gm);
  const users = new Map<string, string[]>();
  for (const [, name, version] of locked) {
    const crate = `${name}-${version}`;
    const folder = registries.map((registry) => join(CRATES, registry, crate)).find(existsSync);
    if (!folder) continue;
    const texts = licenceTexts(folder);
    const manifest = readFileSync(join(folder, "Cargo.toml"), "utf8");
    if (texts.length === 0) texts.push(`${/^license = .*/m.exec(manifest)?.[0] ?? ""}\n`);
    for (const text of texts) users.set(text, [...(users.get(text) ?? []), crate]);
  }
  return [...users].map(([text, crates]) => `${crates.join(", ")}\n\n${text}`);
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
    ...crateNotices(),
  ];
  return notices.join(`\n${"=".repeat(80)}\n\n`);
}
