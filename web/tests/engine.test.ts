// Where the engine must do as the command does, with a browser's stacks, memory and files.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Visit } from "./visit";

const ANSWERS: [string, string, RegExp][] = [
  [
    "a deep recursion through `return`",
    "fn f(n: Int) -> Int { if n > 0 { return 1 + f(n - 1) }; 0 }\nprint(f(40000))",
    /^40000\s*$/,
  ],
  [
    "sequences nested thousands deep",
    "var s: Seq<Int> = 1..10000\nfor i in 1..9000 { s = take(drop(s, 1), 10000) }\nprint(s[0])",
    /^9001\s*$/,
  ],
  [
    "memory that was freed",
    "fn big() = len(list(1..4*10^7))\nprint(big() + big())",
    /^80000000\s*$/,
  ],
  ["the deepest nesting that is allowed", `print(${"{(".repeat(99)}1${")}".repeat(99)})`, /^1\s*$/],
  [
    "devices",
    'write_file("/dev/null", "lost")\nwrite_file("/dev/stdout", "seen" + read_file("/dev/null"))',
    /^seen\s*$/,
  ],
];

const REFUSALS: [string, RegExp][] = [
  [`${"(".repeat(990)}1${")".repeat(990)}`, /nested more than 200 levels/],
  ["count(monomials(poly_ring(3), 2^32))", /an exponent can be at most 4294967295/],
  ["[1, 2][2^32]", /4294967296/],
  ['read_file("/dev/stdin")', /no standard input/],
];

test("the engine answers as the command does", async (t) => {
  const visit = await Visit.to(t);
  for (const [name, program, answer] of ANSWERS) {
    await t.test(name, async () => assert.match(await visit.run(program), answer));
  }
});

test("the engine refuses with the cause and the line", async (t) => {
  const visit = await Visit.to(t);
  for (const [program, cause] of REFUSALS) {
    await visit.start(program);
    assert.equal(await visit.ending(), "failed");
    assert.match(await visit.text("#output"), cause);
    assert.match(await visit.text("#output"), /\.tsi:1:/);
  }
});
