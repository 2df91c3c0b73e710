import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, newReader, shared, site, Visit } from "./visit";

/** Records that are in readers' browsers. They must open in every later release. */
const SAMPLES = {
  "tsi:/courses/algebra/:draft:lesson=1":
    '{"version":1,"title":"Lesson 1. Monomials","text":"# my answers","basis":"e40c292c"}',
  "tsi:/courses/algebra/:draft:program=mjeu8k00ab12":
    '{"version":1,"title":"Homework","text":"# my own"}',
};

function store(visit: Visit, records: Record<string, string>): Promise<void> {
  return visit.page.evaluate((given) => void Object.assign(localStorage, given), records);
}

async function fillStorage(visit: Visit): Promise<void> {
  await visit.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // The next is half as long.
      }
    }
  });
}

async function choose(visit: Visit, name: string): Promise<void> {
  await visit.press("Lessons and programs");
  await visit.page.getByRole("link", { name }).click();
}

test("records of the first format open", async (t) => {
  const visit = await Visit.to(t);
  await store(visit, SAMPLES);
  await visit.go("lesson=1");
  assert.equal(await visit.program(), "# my answers");
  await choose(visit, "Homework");
  await eventually(() => visit.program(), "# my own");
});

test("a record from a later release is not written over", async (t) => {
  const visit = await Visit.to(t);
  await store(visit, { "tsi:/courses/algebra/:draft:lesson=1": '{"version":2}' });
  await visit.go("lesson=1");
  await visit.type("# new");
  await visit.sees("#unsaved", "not being saved");
  assert.equal(
    await visit.page.evaluate("localStorage['tsi:/courses/algebra/:draft:lesson=1']"),
    '{"version":2}',
  );
});

test("an edited welcome survives a reload, and does not run by itself", async (t) => {
  const visit = await Visit.to(t, "");
  await visit.type("print(1)");
  await visit.reload();
  assert.equal(await visit.program(), "print(1)");
  assert.equal(await visit.state(), "idle");
});

test("a program of one's own is named, kept, downloaded, deleted and brought back", async (t) => {
  const visit = await Visit.to(t);
  await visit.press("Lessons and programs");
  await visit.press("New program");
  await visit.page.getByLabel("Name of the program").fill("Week 1");
  await visit.type("print(1)");
  await visit.reload();
  assert.deepEqual(await visit.download("Download"), { name: "Week 1.tsi", text: "print(1)" });
  visit.page.once("dialog", (question) => void question.dismiss());
  await visit.press("Delete");
  assert.equal(await visit.program(), "print(1)");
  visit.page.once("dialog", (question) => void question.accept());
  await visit.press("Delete");
  assert.equal(await visit.count("#title:focus"), 1);
  assert.equal(await visit.page.evaluate("localStorage.length"), 0);
  await visit.press("Undo");
  await visit.reload();
  assert.equal(await visit.program(), "print(1)");
});

test("Reset brings the lesson back, and keeps the edits as a program", async (t) => {
  const visit = await Visit.to(t, "lesson=2");
  await visit.type("# my answers");
  await visit.press("Reset");
  await visit.reload();
  assert.match(await visit.program(), /^# Lesson 2\./);
  await choose(visit, "(my edits)");
  await eventually(() => visit.program(), "# my answers");
});

test("two tabs with one lesson stay in step", async (t) => {
  const reader = await newReader(t);
  const first = await Visit.by(reader, "lesson=1");
  const second = await Visit.by(reader, "lesson=1");
  await first.type("# first");
  await eventually(() => second.program(), "# first");
  await second.sees("#notice", "another tab");
  await second.type("# second");
  await eventually(() => first.program(), "# second");
});

test("full storage is said, and edits last as long as the page", async (t) => {
  const visit = await Visit.to(t, "lesson=1");
  await fillStorage(visit);
  await visit.type("# my answers");
  await visit.sees("#unsaved", "not being saved");
  await visit.go("lesson=2");
  await visit.go("lesson=1");
  assert.equal(await visit.program(), "# my answers");
  await visit.page.evaluate("localStorage.clear()");
  await visit.type("# more answers");
  assert.equal(await visit.page.isVisible("#unsaved"), false);
});

test("with storage denied the page says so, and still runs programs on files", async (t) => {
  const reader = await newReader(t);
  await reader.addInitScript(`for (const name of ["localStorage", "indexedDB"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError") } })
  }`);
  const visit = await Visit.by(reader, "lesson=1");
  await visit.run('write_file("a.txt", "kept")');
  await visit.sees("#unsaved", "not being saved");
  await visit.sees("#notice", "will not survive a reload");
  assert.equal(await visit.run('print(read_file("a.txt"))'), "kept");
});

test("copies of the page in two folders of one host keep their work apart", async (t) => {
  const reader = await newReader(t);
  await reader.route("**/geometry/**", async (route) => {
    const url = route.request().url().replace("geometry", "algebra");
    await route.fulfill({ response: await route.fetch({ url }) });
  });
  const algebra = await Visit.by(reader, "lesson=1");
  await algebra.run('write_file("a.txt", "algebra")');
  const geometry = await Visit.by(reader, "lesson=1", site.url.replace("algebra", "geometry"));
  assert.match(await geometry.program(), /^# Lesson 1\./);
  await geometry.start('read_file("a.txt")');
  assert.equal(await geometry.ending(), "failed");
  const again = await Visit.by(reader, "lesson=1", `${site.url}index.html`);
  assert.match(await again.program(), /^write_file/);
});

test("Undo in an idle tab leaves the work of another alone", async (t) => {
  const reader = await newReader(t);
  const first = await Visit.by(reader, "lesson=1");
  const second = await Visit.by(reader, "lesson=1");
  await first.type("# first");
  await eventually(() => second.program(), "# first");
  await second.page.press(".cm-content", "ControlOrMeta+z");
  assert.equal(await second.program(), "# first");
});

test("Reset is refused if the edits cannot be kept", async (t) => {
  const visit = await Visit.to(t, "lesson=1");
  await visit.type("# my answers");
  await fillStorage(visit);
  await visit.press("Reset");
  await visit.sees("#notice", "Nothing was reset");
  await visit.reload();
  assert.equal(await visit.program(), "# my answers");
});

test("a lesson that has changed under a draft says so, until it is reset", async (t) => {
  const reader = await newReader(t);
  const visit = await Visit.by(reader, "lesson=1");
  await visit.type("# my answers");
  await visit.reload();
  assert.equal(await visit.text("#notice"), "");
  await reader.route("**/programs-*", async (route) => {
    const script = await (await route.fetch()).text();
    const body = script.replaceAll("# Lesson 1.", "# Revised lesson 1.");
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  await visit.reload();
  await visit.type("# more answers");
  await visit.reload();
  await visit.sees("#notice", "The original has changed");
  await visit.page.click("#notice button:text-is('Reset')");
  assert.match(await visit.program(), /^# Revised lesson 1\./);
  await visit.type("# new answers");
  await visit.reload();
  assert.equal(await visit.text("#notice"), "");
});

test("an edited link is marked as edited", async (t) => {
  const visit = await Visit.to(t, shared("print(1)"));
  assert.equal(await visit.page.isVisible("#edited"), false);
  await visit.type("print(2)");
  await visit.reload();
  assert.equal(await visit.page.isVisible("#edited"), true);
});

test("a name is kept while it is still being typed", async (t) => {
  const visit = await Visit.to(t);
  await visit.press("Lessons and programs");
  await visit.press("New program");
  await visit.page.fill("#name", "");
  await visit.page.keyboard.type("Week 1");
  await visit.reload();
  assert.equal(await visit.page.inputValue("#name"), "Week 1");
});

test("a draft records its original by the hash that the first format has", async (t) => {
  const visit = await Visit.to(t, shared("a"));
  await visit.type("b");
  // FNV-1a of "a", in 32 bits.
  assert.match(await visit.page.evaluate("Object.values(localStorage)[0]"), /"basis":"e40c292c"/);
});
