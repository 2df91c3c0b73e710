import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, newReader, shared, site, Visit } from "./visit";

/** Links that are out in the world. They must open in every later release. */
const SAMPLES = { "share=1.eJwrKMrMK9FQci86vC0pL7VISUfBTMtckwsAaN0HiQ": 'print("Gröbner", 6*7)\n' };

async function link(visit: Visit): Promise<string> {
  await visit.press("Share");
  await visit.page.waitForSelector("#sharing[open]");
  const url = await visit.page.inputValue("#link");
  await visit.page.keyboard.press("Escape");
  return url;
}

test("a link of the first format opens", async (t) => {
  for (const [address, text] of Object.entries(SAMPLES)) {
    assert.equal(await (await Visit.to(t, address)).program(), text);
  }
});

test("a shared program waits to be run, and leaves the reader's work alone", async (t) => {
  const teacher = await Visit.to(t, "lesson=1");
  assert.equal(await link(teacher), `${site.url}#lesson=1`);
  await teacher.type('print("Erdős 𝔽")');
  const address = new URL(await link(teacher)).hash.slice(1);

  const reader = await newReader(t);
  const own = await Visit.by(reader, "lesson=1");
  await own.type("# my work");
  const student = await Visit.by(reader, address);
  await student.sees(".token-string", "Erdős");
  assert.equal(await student.state(), "idle");
  assert.equal(await student.run(), "Erdős 𝔽");

  await student.type("# my change");
  await student.reload();
  assert.equal(await student.program(), "# my change");
  await student.go("lesson=1");
  assert.equal(await student.program(), "# my work");
  await student.page.goBack();
  await eventually(() => student.program(), "# my change");
});

test("a bad link is refused in words, and the open program stays", async (t) => {
  const whole = shared("print(123456789)");
  const visit = await Visit.to(t, whole.slice(0, -3));
  await visit.sees("#notice", "damaged");
  await visit.type("# my work");
  const refusals = [
    [shared(Buffer.alloc(200_000_000, " ")), "at most 500 kB"],
    ["share=1.%%%", "damaged"],
    ["share=2.abc", "later release"],
    ["share=1.", "damaged"],
    ["lesson=999", "names no lesson"],
    ["program=elsewhere", "not stored in this browser"],
  ] as const;
  for (const [address, words] of refusals) {
    await visit.page.evaluate((hash) => void (location.hash = hash), address);
    await visit.sees("#notice", words);
    assert.equal(await visit.program(), "# my work");
  }
});
