// Compiles tsi to WebAssembly, and writes the module and its glue to `generated/`.
// WASM_CARGO names a stand-in for cargo, where rustup lacks the target.

import { execFileSync } from "node:child_process";
import process from "node:process";
import { URL } from "node:url";

const TARGET = "wasm32-unknown-unknown";

/**
 * @param {string} cargo
 * @param {string[]} words
 * @returns {void}
 */
function run(cargo, words) {
  execFileSync(cargo, words, { cwd: new URL("..", import.meta.url), stdio: "inherit" });
}

const common = ["--locked", "--target-dir", "target", "--package"];
const engine = `target/${TARGET}/release/tsi_engine.wasm`;
const wasmCargo = process.env.WASM_CARGO ?? "cargo";

run(wasmCargo, ["build", ...common, "tsi-engine", "--release", "--target", TARGET]);
run("cargo", ["run", ...common, "tsi-bindings", "--", engine, "generated"]);
