// The grammar, in the tokenizer that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const engine = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(readFileSync(engine));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync("syntaxes/tsi.tmLanguage.json", "utf8")),
}).loadGrammar("source.tsi");

function scopeOf(line, part) {
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  return tokens.find((token) => token.endIndex > line.indexOf(part)).scopes.at(-1);
}

test("each kind of token has its scope", () => {
  for (const [line, part, scope] of [
    ["type Nat = Zero", "type", "storage.type.tsi"],
    ["let type = 3", "type", "source.tsi"],
    ["type in kinds", "type", "source.tsi"],
    ["x12 + 34", "12", "source.tsi"],
    ["x12 + 34", "34", "constant.numeric.tsi"],
    ["λif", "if", "source.tsi"],
    ['"a # b"', "#", "string.quoted.double.tsi"],
    ['"{{ {if p { 1 } else { f("}}") }} c" # d', "else", "keyword.control.tsi"],
    ['"{{ {if p { 1 } else { f("}}") }} c" # d', "c", "string.quoted.double.tsi"],
    ['r"\\" + 1', "1", "constant.numeric.tsi"],
  ]) {
    assert.equal(scopeOf(line, part), scope, `${part} in ${line}`);
  }
});

test("no string or brace stays open in the library", () => {
  const folder = "../../stdlib/prelude";
  for (const file of readdirSync(folder)) {
    let state = textmate.INITIAL;
    for (const line of readFileSync(`${folder}/${file}`, "utf8").split("\n")) {
      state = grammar.tokenizeLine(line, state).ruleStack;
    }
    assert.equal(state.depth, 1, file);
  }
});
