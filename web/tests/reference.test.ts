import assert from "node:assert/strict";
import { test } from "node:test";
import { readReference } from "../scripts/reference";
import { eventually, Visit } from "./visit";

test("a keyword finds the guide to it, whose links stay within the page", async (t) => {
  const visit = await Visit.to(t);
  await visit.page.getByRole("tab", { name: "Reference" }).click();
  for (const keyword of ["for", "assert", "explain"]) {
    await visit.page.fill("#search", keyword);
    await eventually(() => visit.text(".entry h3"), "Statements");
    await visit.sees(".guide td code", keyword);
  }
  assert.equal(await visit.count(".guide a"), 0);
  await visit.page.click(".guide [data-entry='types.md']");
  await eventually(() => visit.text(".entry:focus h3"), "Types of one's own");
});

test("the example of each function in a module runs", async (t) => {
  const visit = await Visit.to(t);
  const examples = readReference()
    .filter(({ introduction }) => introduction.includes("`use "))
    .flatMap(({ entries }) => entries.filter(({ example }) => example));
  assert.ok(examples.some(({ id }) => id === "exercise"));
  for (const { id } of examples) {
    await visit.go(`reference=${id}`);
    await visit.run();
  }
});
