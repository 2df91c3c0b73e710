import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, newReader, shared, Visit } from "./visit";

/** Presses Tab until the focus is on the selector's element. */
async function tabTo({ page }: Visit, selector: string): Promise<void> {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press("Tab");
    if ((await page.locator(`${selector}:focus`).count()) > 0) return;
  }
  assert.fail(`Tab never reaches ${selector}`);
}

test("the keyboard alone opens a lesson, edits, runs, stops and reaches the reference", async (t) => {
  const visit = await Visit.to(t);
  const { keyboard } = visit.page;
  await tabTo(visit, "#choose");
  await keyboard.press("Enter");
  await tabTo(visit, "a[href='#lesson=2']");
  await keyboard.press("Enter");
  await visit.sees("#title", "Lesson 2");
  await tabTo(visit, ".cm-content");
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("print(7); while true {}");
  await keyboard.press("Meta+Enter");
  await visit.sees("#output", "7");
  await keyboard.press("Control+.");
  assert.equal(await visit.ending(), "stopped");
  assert.equal(await visit.program(), "print(7); while true {}");
  await tabTo(visit, "#output-tab");
  await keyboard.press("ArrowRight");
  await tabTo(visit, "#search");
});

test("on a phone nothing scrolls sideways, and the tabs fold away", async (t) => {
  const viewport = { width: 375, height: 667 };
  const reader = await newReader(t, { viewport, hasTouch: true });
  const wide = "ring S = QQ[x, y, z]\nmonomials(S, 8)\n2^999\nprint(3^999)\ndraw(ideal(x^9, y^9))";
  const visit = await Visit.by(reader, shared(`${wide}\nprint([1][${"1 + ".repeat(40)}1])`));
  const overflowing = (): Promise<string[]> =>
    visit.page
      .locator("html, dialog, .scroller, .cm-scroller, .bar")
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.id || box.tagName),
      );
  assert.equal(await visit.page.isVisible("#output"), false);
  await visit.page.tap("#run");
  await visit.ending();
  assert.equal(await visit.count(".value"), 3);
  assert.deepEqual(await overflowing(), []);
  await visit.go("lesson=2");
  await visit.type("# edited");
  for (const control of ["#reference-tab", "#reference summary", "#files-tab", "#choose"]) {
    await visit.page.tap(control);
    assert.deepEqual(await overflowing(), [], control);
  }
});

test("a lesson links to its neighbours", async (t) => {
  const visit = await Visit.to(t, "");
  await visit.page.getByRole("link", { name: "Start the course" }).click();
  await visit.sees("#title", "Lesson 1.");
  assert.equal(await visit.page.getByLabel("Previous lesson").count(), 0);
  await visit.page.getByLabel("Next lesson").click();
  await visit.sees("#title", "Lesson 2.");
  await visit.page.keyboard.press("Enter");
  await visit.sees("#title", "Lesson 3.");
});

test("the theme follows the system until it is switched, and the switch is kept", async (t) => {
  const visit = await Visit.by(await newReader(t, { colorScheme: "dark" }), shared(""));
  const isDark = (): Promise<boolean> =>
    visit.page.evaluate(
      () => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128,
    );
  assert.equal(await isDark(), true);
  await visit.page.emulateMedia({ colorScheme: "light" });
  await eventually(isDark, false);
  await visit.press("Dark theme");
  await visit.reload();
  assert.equal(await isDark(), true);
});
