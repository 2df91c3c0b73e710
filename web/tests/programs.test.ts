import assert from "node:assert/strict";
import { test } from "node:test";
import { namesIn, readText } from "../scripts/repository";
import { shared, Visit } from "./visit";

test("every lesson, solution and example is listed, and runs", async (t) => {
  const visit = await Visit.to(t);
  await visit.press("Lessons and programs");
  const addresses = (selector: string): Promise<string[]> =>
    visit.page
      .locator(selector)
      .evaluateAll((links: HTMLAnchorElement[]) => links.map(({ hash }) => hash.slice(1)));
  const lessons = await addresses("#lessons a");
  const examples = await addresses("#examples a");
  await visit.press("Close");
  assert.equal(lessons.length, namesIn("examples/course", ".tsi").length);
  assert.equal(examples.length, namesIn("examples", ".tsi").length);

  const solutions = [];
  for (const address of [...lessons, ...examples]) {
    await visit.go(address);
    solutions.push(...(await addresses("#onward a[href^='#solution']")));
    await t.test(address, async () => void (await visit.run()));
  }
  assert.equal(solutions.length, namesIn("examples/course/solutions", ".tsi").length);
  for (const address of solutions) {
    await visit.go(address);
    await t.test(address, async () => {
      await visit.run();
      assert.match(await visit.text("#status"), / (\d+) of \1 exercises solved/);
    });
  }
});

test("the conformance programs pass in the browser", async (t) => {
  const visit = await Visit.to(t);
  for (const name of namesIn("tests/conformance", ".tsi")) {
    await visit.go(shared(readText(`tests/conformance/${name}`)));
    await t.test(name, async () => assert.equal(await visit.run(), "The program showed nothing."));
  }
});
