import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, newReader, shared, Visit } from "./visit";

test("colours and errors follow the typing, also after letters beyond ASCII", async (t) => {
  const visit = await Visit.to(t);
  await visit.type('# Gröbner 𝔽\nlet n = 12 + nothing_here\n"text"');
  await eventually(() => visit.text(".cm-lintRange-error"), "nothing_here");
  assert.equal(await visit.text(".token-comment"), "# Gröbner 𝔽");
  assert.equal(await visit.text(".token-keyword"), "let");
  assert.equal(await visit.text(".token-number"), "12");
  await visit.type("let n = 12");
  await eventually(() => visit.count(".cm-lintRange-error"), 0);
});

test("a name is completed, and its call shows the parameter that is due", async (t) => {
  const visit = await Visit.to(t);
  await visit.type("let n = binomi");
  await visit.page.keyboard.press("Control+Space");
  await visit.page.getByRole("option", { name: "binomial", exact: true }).click();
  assert.equal(await visit.program(), "let n = binomial");
  await visit.page.keyboard.type("(5, ");
  await visit.sees(".signature strong", "k: Int");
});

test("a misspelt name has a quick fix, in the editor and in the output", async (t) => {
  const visit = await Visit.to(t);
  await visit.type("binomail(5, 2)");
  await visit.page.hover(".cm-lintRange-error");
  await visit.page.click(".cm-diagnosticAction");
  assert.equal(await visit.program(), "binomial(5, 2)");
  await visit.start("binomail(6, 2)");
  await visit.page.click(".report button:has-text('Change to')");
  assert.equal(await visit.program(), "binomial(6, 2)");
});

test("a run's error is marked, and a click goes to it", async (t) => {
  const visit = await Visit.to(t);
  await visit.start("let zero = 0\nprint(1/zero)");
  await visit.press("Show in the program");
  const selected = await visit.page.evaluate(() => String(getSelection()));
  assert.match(selected, /zero/);
  await visit.sees(".cm-line:has(.cm-lintRange-error)", "print(1/zero)");
});

test("hovering shows a doc comment, whose markup stays text", async (t) => {
  const visit = await Visit.to(t);
  await visit.type("## Is <b>bold</b> `<i>`.\nfn mine() -> Int = 1\nmine()");
  await visit.page.locator(".cm-line:last-child .token-function").hover();
  await visit.sees(".description", "Is <b>bold</b> <i>.");
  assert.equal(await visit.count(".description :is(b, i)"), 0);
});

test("Format tidies the program, and says why if it cannot", async (t) => {
  const visit = await Visit.to(t);
  await visit.type("let   n=1");
  await visit.press("Format");
  await eventually(() => visit.program(), "let n = 1\n");
  await visit.type("let = 1");
  await visit.press("Format");
  await visit.sees("#notice", "cannot be formatted yet");
});

test("the editor's worker is replaced when it hangs", async (t) => {
  const visit = await Visit.to(t, shared("let n = 1"));
  await visit.sees(".token-keyword", "let");
  // Nothing has run, so there is no other worker.
  const [worker] = visit.page.workers();
  assert.ok(worker);
  await visit.page.clock.install();
  await worker.evaluate("onmessage = null");
  await visit.type("nothing_here");
  await visit.page.clock.fastForward("01:00");
  await eventually(async () => visit.page.workers().includes(worker), false);
  await visit.type("nor_here");
  await visit.sees(".cm-lintRange-error", "nor_here");
});

test("the reference is fetched when asked for, is searched, and opens an example", async (t) => {
  const visit = await Visit.to(t);
  const isFetched = (): Promise<boolean> =>
    visit.page.evaluate(() => performance.getEntries().some(({ name }) => /reference-/.test(name)));
  assert.equal(await isFetched(), false);
  await visit.page.getByRole("tab", { name: "Reference" }).click();
  await visit.sees("#reference summary", "Ideals");
  await eventually(isFetched, true);
  await visit.page.getByLabel("Search the reference").fill("read points");
  await eventually(() => visit.text(".entry h3"), "read_points");
  await visit.page.getByRole("link", { name: "Open in the editor" }).first().click();
  await visit.sees("#title", "Example of read_points");
  await visit.page.evaluate(() => document.getElementById("plain")?.click());
  assert.equal(await visit.run(), "[[0, 0], [0, 1], [1, 0], [1, 1]]");
});

test("a lesson keeps its place and its Undo over a look at the solutions", async (t) => {
  const visit = await Visit.to(t, "lesson=1");
  await visit.page.press(".cm-content", "ControlOrMeta+End");
  await visit.page.keyboard.insertText("# mine");
  await visit.sees(".cm-line", "# mine");
  const isScrolled = (): Promise<boolean> =>
    visit.page.locator(".cm-scroller").evaluate(({ scrollTop }) => scrollTop > 500);
  await eventually(isScrolled, true);
  await visit.go("solution=1");
  await eventually(isScrolled, false);
  await visit.page.goBack();
  await visit.sees("#title", "Lesson 1.");
  await eventually(isScrolled, true);
  await visit.page.press(".cm-content", "ControlOrMeta+z");
  assert.equal(await visit.page.isVisible("#reset"), false);
});

test("the list opens by itself only with names that start as typed", async (t) => {
  const visit = await Visit.to(t);
  const options = (): Promise<string[]> => visit.page.getByRole("option").allTextContents();
  await visit.page.locator(".cm-content").pressSequentially("bett");
  await visit.sees("[role=option]", "betti");
  assert.deepEqual(
    (await options()).filter((name) => !name.startsWith("bett")),
    [],
  );
  await visit.page.keyboard.press("Escape");
  await visit.page.keyboard.press("Control+Space");
  await eventually(async () => (await options()).includes("Betti"), true);
  assert.equal((await options())[0], "betti");
});

test("Enter after one letter or a whole name starts a new line", async (t) => {
  const visit = await Visit.to(t);
  for (const line of ["let b = 2*c", "let b = betti"]) {
    await visit.type(line.slice(0, -1));
    await visit.page.keyboard.type(line.slice(-1));
    // A reader's pause, in which a list could open.
    await visit.page.waitForTimeout(700);
    await visit.page.keyboard.press("Enter");
    assert.equal(await visit.program(), `${line}\n`);
  }
});

test("on a phone nothing covers the list, and Run closes it", async (t) => {
  const reader = await newReader(t, { viewport: { width: 375, height: 667 } });
  const visit = await Visit.by(reader, shared(""));
  await visit.page.locator(".cm-content").pressSequentially("bett");
  await visit.page.waitForSelector(".cm-completionInfo", { state: "attached" });
  assert.equal(await visit.page.isVisible(".cm-completionInfo"), false);
  await visit.start();
  assert.equal(await visit.count("[role=option]"), 0);
});

test("the page says so for as long as the editor's worker fails on the program", async (t) => {
  const reader = await newReader(t);
  // The nesting that fills the worker's stack varies from run to run, so the trap is staged.
  const trap = `addEventListener("message", (event) => {
    if (event.data.program?.text !== "deep") return;
    event.stopImmediatePropagation();
    reportError(new RangeError("Maximum call stack size exceeded"));
  });`;
  await reader.route("**/editor-worker-*", async (route) => {
    await route.fulfill({ body: trap + (await (await route.fetch()).text()) });
  });
  const visit = await Visit.by(reader, shared("deep"));
  await visit.sees("#unchecked", "cannot check this program");
  await visit.type("nothing_here");
  await visit.sees(".cm-lintRange-error", "nothing_here");
  assert.equal(await visit.page.isVisible("#unchecked"), false);
});
