import assert from "node:assert/strict";
import { test } from "node:test";
import { FILE_BYTES } from "../src/limits";
import { eventually, newReader, shared, site, Visit } from "./visit";

test("a dropped file is read from a lesson, also after a reload, until it is removed", async (t) => {
  const visit = await Visit.to(t, "lesson=1");
  const program = 'print(coordinates(read_points(poly_ring(2), "points.csv")))';
  await visit.type(program);
  await visit.drop("points.csv", "1,2\n3,4\n");
  await visit.reload();
  assert.equal(await visit.program(), program);
  assert.equal(await visit.run(), "[[1, 2], [3, 4]]");
  await visit.page.getByRole("tab", { name: "Files" }).click();
  await visit.press("Remove points.csv");
  await visit.start();
  assert.equal(await visit.ending(), "failed");
  await visit.press("Undo");
  assert.equal(await visit.run(), "[[1, 2], [3, 4]]");
});

test("a file chosen by keyboard can be used as a module, in every tab", async (t) => {
  const reader = await newReader(t);
  const other = await Visit.by(reader, shared('use "helpers.tsi"\nprint(twice(21))'));
  await other.page.waitForSelector(".cm-lintRange-error");
  const visit = await Visit.by(reader, shared(""));
  await visit.page.getByRole("tab", { name: "Files" }).click();
  const [chooser] = await Promise.all([
    visit.page.waitForEvent("filechooser"),
    visit.page.getByRole("button", { name: "Add files" }).press("Enter"),
  ]);
  const buffer = Buffer.from("fn twice(n: Int) -> Int = 2*n\n");
  await chooser.setFiles({ name: "helpers.tsi", mimeType: "text/plain", buffer });
  await eventually(() => other.count(".cm-lintRange-error"), 0);
  assert.equal(await other.run(), "42");
});

test("what a run writes is there for the next, and downloads, even after Stop", async (t) => {
  const visit = await Visit.to(t);
  await visit.run('write_file("out/log.txt", "één")');
  await visit.start('append_file("out/log.txt", to_json(2))\nprint("written")\nwhile true {}');
  await visit.sees("#output", "written");
  await visit.press("Stop");
  await visit.ending();
  await visit.page.getByRole("tab", { name: "Files" }).click();
  const text = 'één\n{"version":1,"value":2}';
  assert.deepEqual(await visit.download("Download out/log.txt"), { name: "log.txt", text });
});

test("a file that is a program can be edited as a copy", async (t) => {
  const visit = await Visit.to(t);
  await visit.drop("week2.tsi", "print(2)");
  await visit.press("Edit a copy of week2.tsi");
  await visit.reload();
  assert.deepEqual(await visit.download("Download"), { name: "week2.tsi", text: "print(2)" });
});

test("many small appends all arrive", async (t) => {
  const visit = await Visit.to(t);
  await visit.run('for n in 1..5000 { append_file("n.jsonl", to_json(n) + "\\n") }');
  const sum = await visit.run('let ns: Seq<Int> = load_lines("n.jsonl")\nprint(sum(ns))');
  assert.equal(sum, String((5000 * 5001) / 2));
});

test("too many files, or too large ones, are refused", async (t) => {
  const visit = await Visit.to(t);
  await visit.page.evaluate((size) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(size)], "large.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, FILE_BYTES + 1);
  await visit.sees("#notice", "“large.csv” was not added");
  for (const program of [
    'for n in 1..1000 { write_file("{n}.txt", "") }',
    'while true { append_file("1.txt", pad("x", 100000)) }',
  ]) {
    await visit.start(program);
    assert.equal(await visit.ending(), "failed");
    assert.match(await visit.output(), /at most 200 files, of 32 MB/);
  }
});

test("a database of the first format opens", async (t) => {
  const reader = await newReader(t);
  const earlier = await reader.newPage();
  await earlier.goto(`${site.url}licences.txt`);
  await earlier.evaluate(`new Promise((resolve, reject) => {
    const request = indexedDB.open("tsi:/courses/algebra/:files", 1);
    request.onupgradeneeded = () =>
      request.result.createObjectStore("files").put(new Uint8Array([52, 50]), "old.txt");
    request.onsuccess = () => resolve(request.result.close());
    request.onerror = reject;
  })`);
  const visit = await Visit.by(reader, shared('print(read_file("old.txt"))'));
  assert.equal(await visit.run(), "42");
});

test("a run that replaces the reader's file can be undone, also from another program", async (t) => {
  const visit = await Visit.to(t);
  await visit.drop("results.csv", "mine\n");
  await visit.run('append_file("results.csv", "more")');
  assert.equal(await visit.text("#losses"), "");
  await visit.run('write_file("results.csv", "x")');
  await visit.run('write_file("results.csv", "y")');
  await visit.go(shared('print(read_file("results.csv"))'));
  await visit.sees("#losses", "replaced “results.csv”");
  await visit.press("Undo");
  assert.equal(await visit.run(), "mine\nmore");
});

test("a program replaces its own output without a word, but not another's", async (t) => {
  const visit = await Visit.to(t);
  await visit.run('write_file("a.txt", "1")');
  await visit.run('write_file("a.txt", "2")');
  assert.equal(await visit.text("#losses"), "");
  await visit.go(shared('write_file("a.txt", "3")'));
  await visit.run();
  await visit.press("Undo");
  assert.equal(await visit.run('print(read_file("a.txt"))'), "2");
});

test("what a run has written survives a reload during the run", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('append_file("log.txt", "found")\nwhile true {}');
  await eventually(() => visit.text("#file-count"), "1");
  await visit.reload();
  assert.equal(await visit.run('print(read_file("log.txt"))'), "found");
});

test("a file with the program's own name is not written, nor hidden in silence", async (t) => {
  const visit = await Visit.to(t);
  await visit.start('write_file("program.tsi", "1")');
  assert.equal(await visit.ending(), "failed");
  assert.match(await visit.output(), /name of the running program/);
  await visit.drop("program.tsi", "2");
  assert.match(await visit.run("print(3)"), /"program.tsi" cannot be read/);
});
