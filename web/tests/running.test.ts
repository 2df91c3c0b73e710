import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium } from "../scripts/chromium";
import { OUTPUT_CHARACTERS, OUTPUT_EVENTS } from "../src/limits";
import { newReader, shared, Visit } from "./visit";

const ENDLESS_RECURSION = 'print("before")\nfn f(n: Int) -> Int = 1 + f(n + 1)\nf(0)';

async function stopAndRunAnother(visit: Visit, kept: RegExp): Promise<void> {
  await visit.press("Stop");
  assert.equal(await visit.ending(), "stopped");
  assert.match(await visit.output(), kept);
  assert.equal(await visit.run("print(6*7)"), "42");
}

test("Stop ends an endless loop, and what was printed before it shows", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('for n in 1..2000 { print("line", n) }\nwhile true {}');
  await visit.sees("#output", "line 2000");
  await stopAndRunAnother(visit, /line 2000$/);
});

test("Stop ends one huge operation", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('print("before")\nwhile true { let digits = str(7^5000000) }');
  await visit.sees("#output", "before");
  await stopAndRunAnother(visit, /^before$/);
});

test("Run during a run replaces it, and so does opening another program", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('while true { print("old") }');
  await visit.sees("#output", "old");
  assert.equal(await visit.run('print("new")'), "new");
  await visit.start('while true { print("old") }');
  await visit.sees("#output", "old");
  await visit.go("example=ideals");
  assert.doesNotMatch(await visit.run(), /old/);
});

for (const flood of ["print(1)", 'show("n", 1/2)', 'print(pad("x", 100000))']) {
  test(`endless ${flood} is cut, with a word that says so`, async (t) => {
    const visit = await Visit.to(t);
    await visit.start(`while true { ${flood} }`);
    await visit.sees("#output", "too long to show in full");
    assert.ok((await visit.output()).length < 1.1 * OUTPUT_CHARACTERS);
    await stopAndRunAnother(visit, /last lines/);
  });
}

test("a long output keeps its start, its end and its error", async (t) => {
  const visit = await Visit.to(t);
  const last = 3 * OUTPUT_EVENTS;
  await visit.start(`for n in 1..${last} { print(n) }\nprint([1][5])`);
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), new RegExp(`^1\n2\n[^]*last lines[^]*\n${last}\\D*error`));
});

test("a deep recursion is computed, and an endless one is refused", async (t) => {
  const visit = await Visit.to(t);
  const depth = "fn f(n: Int) -> Int = if n == 0 { 0 } else { 1 + f(n - 1) }\nprint(f(20000))";
  assert.equal(await visit.run(depth), "20000");
  await visit.start(ENDLESS_RECURSION);
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /^before\n.*(deep|recurs)/);
  assert.equal(await visit.run("print(6*7)"), "42");
});

test("in a browser with one stack, the page works after a run that exhausts it", async (t) => {
  const reader = await newReader(t);
  await reader.route("**/run-worker-*", async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({ body: `delete WebAssembly.Suspending;${script}` });
  });
  const visit = await Visit.by(reader, shared(ENDLESS_RECURSION));
  await visit.start();
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /^before\n.*ran out of stack/);
  assert.equal(await visit.run("print(6*7)"), "42");
});

test("the page works after a run that exhausts memory", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('print("before")\nvar s = "0123456789"\nwhile true { s = s + s }');
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /^before\n.*memory/);
  assert.equal(await visit.run("print(6*7)"), "42");
});

test("the page works after the device refuses memory, below tsi's own limit", async (t) => {
  const browser = await launchChromium("--js-flags=--wasm-max-mem-pages=4096");
  const visit = await Visit.by(await newReader(t, {}, browser), shared(""));
  t.after(() => browser.close());
  await visit.start('print("before")\nlen([[n] for n in 1..5000000])');
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /^before\n.*ran out of memory/);
  assert.equal(await visit.run("print(6*7)"), "42");
});

test("Stop works while the stored files are awaited", async (t) => {
  const reader = await newReader(t);
  await reader.addInitScript("indexedDB.open = () => ({})");
  const visit = await Visit.by(reader, shared("print(1)"));
  await visit.start();
  await visit.press("Stop");
  assert.equal(await visit.ending(), "stopped");
});
