import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, newReader, shared, Visit } from "./visit";

const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

test("a first visit shows a typeset ideal, a Betti table and a picture by itself", async (t) => {
  const visit = await Visit.to(t, "");
  assert.equal(await visit.ending(), "finished");
  await visit.sees(".value:has(.katex)", "A monomial ideal");
  await visit.sees(".value:has(.mtable)", "The Betti table");
  const picture = visit.page.locator(".picture img");
  await eventually(() => picture.evaluate((img: HTMLImageElement) => img.naturalWidth > 0), true);
  await picture.hover();
  assert.match((await visit.download("Download picture")).text, /<svg/);
});

test("a value is typeset beside its label, and its text and LaTeX are a click away", async (t) => {
  const reader = await newReader(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const visit = await Visit.by(reader, shared('ring S = QQ[x]\nshow("Square", x^2)'));
  const clipboard = (): Promise<string> => visit.page.evaluate("navigator.clipboard.readText()");
  await visit.run();
  assert.equal(await visit.text(".value:has(.katex) .label"), "Square:");
  await visit.page.hover(".value");
  await visit.press("Copy LaTeX");
  await eventually(clipboard, "x^{2}");
  await visit.press("Copy text");
  await eventually(clipboard, "x^2");
  await visit.page.getByLabel("Plain text").check();
  await eventually(() => visit.output(), "Square: x^2");
});

test("each kind of mathematical value is typeset, and words are not", async (t) => {
  const visit = await Visit.to(t);
  const typeset = [
    ...["-3/2", "[(1, x)]", "Some(3)", "set([1])", "dict([(2, 1)])", "1..3", "GF(7)", "S"],
    ...["x^2 - y/2", "I", "ideal(x^2 - y)", "S/I", "hilbert_series(S/I)", "hilbert(t => 4*t)"],
    ...["betti(S/I)", "resolution(S/I)", "cycle_graph(4)", "complex(3, [[1, 2]])", "F", "e1*g1"],
  ];
  const values = [...typeset, '"two  spaces"', "true"].map((value) => `show("v", ${value})`);
  const rings = "ring S = QQ[x, y]\nlet I = ideal(x^2, y)\nring E = QQ<e1..e2>\nmodule F = E<g1>";
  await visit.go(shared([rings, ...values].join("\n")));
  await visit.run();
  const plain = await visit.page.locator(".value > pre").allTextContents();
  assert.deepEqual(plain, ["two  spaces", "true"]);
  assert.equal(await visit.count(".value .katex"), typeset.length);
});

test("exercises have a verdict each, and a count", async (t) => {
  const visit = await Visit.to(t);
  await visit.run(
    'use course\nexercise("1.1, a", true, "no")\nexercise("1.2, b", false, "Add 1.")',
  );
  assert.match(await visit.text(".exercise.solved"), /Exercise 1\.1, a.*solved/);
  assert.match(await visit.text(".exercise:not(.solved)"), /1\.2, b.*not yet.*Hint: Add 1\./);
  assert.match(await visit.text("#status"), /1 of 2 exercises solved/);
});

test("running again returns to the same place in the output", async (t) => {
  const visit = await Visit.to(t);
  const output = visit.page.locator("#output");
  await visit.run("for n in 1..300 { print(n) }");
  await output.evaluate((element) => element.scrollTo(0, 1000));
  await visit.run();
  await eventually(() => output.evaluate((element) => element.scrollTop), 1000);
  await visit.start("for n in 1..300 { prnt(n) }");
  assert.equal(await visit.ending(), "failed");
  await visit.run("for n in 1..300 { print(n) }");
  await eventually(() => output.evaluate((element) => element.scrollTop), 1000);
  await output.evaluate((element) => element.scrollTo(0, 1500));
  await visit.page.getByRole("tab", { name: "Reference" }).click();
  await visit.run();
  await eventually(() => output.evaluate((element) => element.scrollTop), 1500);
});

test("markup stays text in strings, labels, formulas, hints, errors and file names", async (t) => {
  const visit = await Visit.to(t);
  await visit.start(
    `use course\nlet m = "${MARKUP}"\nprint(m)\nshow(m, [m])\nexercise(m, false, m)\n` +
      'show("link", [r"\\href{page.html}{a}"])\nwrite_file(m, "")\nlet n: Int = error(m)',
  );
  assert.equal(await visit.ending(), "failed");
  for (const place of [".lines", ".label", ".exercise-title", ".hint", ".report", "#files"]) {
    assert.ok((await visit.text(place)).includes(MARKUP), place);
  }
  assert.equal(await visit.count("main :is(img, b), #output a"), 0);
});

test("markup stays text in a picture, which is shown as an image", async (t) => {
  const visit = await Visit.to(t);
  await visit.run('type T = Leaf(Str)\ndraw(Leaf("<b>&</b>"))');
  assert.equal(await visit.count("#output svg"), 0);
  await visit.page.hover(".picture img");
  const { text } = await visit.download("Download picture");
  const parsed = await visit.page.evaluate((svg) => {
    const { documentElement: root } = new DOMParser().parseFromString(svg, "image/svg+xml");
    return { strangers: root.querySelectorAll("b, parsererror").length, words: root.textContent };
  }, text);
  assert.equal(parsed.strangers, 0);
  assert.match(parsed.words, /<b>&<\/b>/);
});

test("a value stays text where typesetting would change its meaning", async (t) => {
  const visit = await Visit.to(t);
  await visit.run(`ring S = QQ[ab, a, b]
type G = One | Gen(Str) | Mul(G, G)
rule left(g: G) = Mul(One, g) -> g
rule right(g: G) = Mul(g, One) -> g
show("v", ["a, b", ""])
show("v", Gen("y"))
show("v", ab*a)
show("v", left + right)`);
  assert.deepEqual(await visit.page.locator(".value > pre").allTextContents(), [
    '["a, b", ""]',
    'Gen("y")',
    "ab*a",
    "rules(left: Mul(One, g) -> g,\n      right: Mul(g, One) -> g)",
  ]);
});

test("the paragraph of an explanation flows, and its steps keep their lines", async (t) => {
  const visit = await Visit.to(t);
  const output = await visit.run("explain is_f_vector(poly_ring(6), [1, 6, 9, 8], t: 1)");
  assert.match(output, /^This tests .* with it\.\n\ndegree 0: .*\ndegree 1: /);
  const table = `A${" 1  2".repeat(14)}\nb${" 3  4".repeat(14)}.\n\nend`;
  assert.equal(await visit.run(`print(${JSON.stringify(table)})`), table);
});

test("the count goes to the first unsolved exercise, whose card holds all its hint", async (t) => {
  const visit = await Visit.to(t);
  await visit.run(
    'use course\nexercise("1", true, "")\nfor n in 1..300 { print(n) }\n' +
      'exercise("2", false, "One.\\nTwo.")\nprint("after")\nexercise("3", false, "")',
  );
  await visit.press("1 of 3 exercises solved");
  await eventually(() => visit.text(".exercise:focus .hint"), "Hint: One.\nTwo.");
  assert.ok(await visit.page.locator("#output").evaluate(({ scrollTop }) => scrollTop > 0));
});

test("there is no count if the output was cut", async (t) => {
  const visit = await Visit.to(t);
  await visit.run('use course\nexercise("1", true, "")\nfor n in 1..20000 { print(n) }');
  assert.doesNotMatch(await visit.text("#status"), /solved/);
});

test("Tab reaches the output's tools before the buttons of its values", async (t) => {
  const visit = await Visit.to(t);
  await visit.run("1/2");
  await visit.page.press("#output-tab", "Tab");
  assert.equal(await visit.count("#plain:focus"), 1);
});
