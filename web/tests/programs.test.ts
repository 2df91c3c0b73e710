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

const ASSERTIONS = [
  ...["tests/conformance", "tests/language"].flatMap((folder) =>
    namesIn(folder, ".tsi").map((name) => `${folder}/${name}`),
  ),
  // Its terms are deep enough to fill a call stack, and to make a hash of 32 bits repeat.
  "tests/properties/term_engine.tsi",
];

test("the programs of assertions pass in the browser", async (t) => {
  const visit = await Visit.to(t);
  for (const name of namesIn("tests/language/support")) {
    await visit.drop(`support/${name}`, readText(`tests/language/support/${name}`));
  }
  for (const path of ASSERTIONS) {
    await visit.go(shared(readText(path)));
    await t.test(path, async () => assert.equal(await visit.run(), "The program showed nothing."));
  }
});
