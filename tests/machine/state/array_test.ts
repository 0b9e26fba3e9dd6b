import assert from "node:assert/strict";
import { DcArray } from "../../../lib/machine/state/array.ts";
import { fc, property } from "../../support/properties.ts";

Deno.test("an element stored far out survives when the cells reach it", () => {
  const array = new DcArray(1);
  array.set(1000, 7);
  for (let index = 0; index < 1000; index++) array.set(index, 1);
  assert(array.cells.length > 1000);
  assert.deepEqual([array.get(1000), array.count], [7, 1001]);
});

const value = fc.oneof(
  fc.integer(),
  fc.integer({ min: -2, max: 2 }).map((offset) => 2 ** 30 + offset),
  fc.integer({ min: -2, max: 2 }).map((offset) => offset - 2 ** 30),
);

property(
  "an array holds what a map would",
  200,
  fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(3000)), value), {
    size: "large",
  }),
  (stores) => {
    const array = new DcArray(1);
    for (const store of stores) array.set(...store);
    const want = [...new Map(stores)].sort(([a], [b]) => a - b);
    assert.deepEqual([...array.entries()], want);
  },
);
