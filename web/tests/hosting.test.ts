import assert from "node:assert/strict";
import { test } from "node:test";
import { host } from "../scripts/server";
import { newReader, shared, site, Visit } from "./visit";

test("the page works at the top of a host that does not know WebAssembly's type", async (t) => {
  const plain = await host({ types: { ".wasm": "text/plain" } });
  t.after(() => plain.close());
  const visit = await Visit.by(await newReader(t), shared("print(6*7)"), plain.url);
  assert.equal(await visit.run(), "42");
});

test("a first visit stays in its folder, and fetches the engine once", async (t) => {
  const reader = await newReader(t);
  const urls: string[] = [];
  reader.on("request", (request) => urls.push(request.url()));
  await (await Visit.by(reader, "")).ending();
  const strays = urls.filter((url) => !url.startsWith(site.url) && url.startsWith("http"));
  assert.deepEqual(strays, []);
  assert.equal(urls.filter((url) => url.endsWith(".wasm")).length, 1);
});

test("the page's policy forbids another origin", async (t) => {
  const other = await host();
  t.after(() => other.close());
  const visit = await Visit.to(t);
  const outcome = await visit.page.evaluate(
    (url) => fetch(url, { mode: "no-cors" }).then(String, () => "refused"),
    other.url,
  );
  assert.equal(outcome, "refused");
});

test("once it is loaded, the page runs programs without the network", async (t) => {
  const reader = await newReader(t);
  const visit = await Visit.by(reader, shared("print(6*7)"));
  await visit.run();
  await reader.setOffline(true);
  // The first of these still has the worker that was kept ready.
  assert.deepEqual([await visit.run(), await visit.run()], ["42", "42"]);
});

test("an engine that cannot be fetched is reported, and Run tries again", async (t) => {
  const reader = await newReader(t);
  await reader.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  const visit = await Visit.by(reader, "");
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /could not be loaded: the host answered 404/);
  await reader.unroute("**/*.wasm");
  await visit.run();
  await visit.sees(".token-keyword", "ring");
});

test("the licences of the bundled packages are served", async () => {
  const text = await (await fetch(`${site.url}licences.txt`)).text();
  assert.match(text, /^katex\n\n.*MIT/m);
  assert.match(text, /^@codemirror\/view\n\n.*MIT/m);
  assert.match(text, /serde_json-\d/);
});
