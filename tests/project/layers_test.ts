// The import graph, against the map in docs/architecture.md.
import assert from "node:assert/strict";
import { dirname, join } from "node:path/posix";
import { ROOT, sourcesIn } from "../support/command.ts";

const read = (path) => Deno.readTextFileSync(ROOT + path);

/** Lowest first, as the map lists them. */
const LAYERS = [...read("docs/architecture.md").matchAll(/^\| `(\w[\w/]*)` /gm)]
  .map(([, folder]) => `lib/${folder}`);

/** Imports of types and lazy imports count too. */
function importsOf(path) {
  return [...read(path).matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g)]
    .map(([, specifier]) => join(dirname(path), specifier));
}

const GRAPH = new Map(sourcesIn("lib").map((path) => [path, importsOf(path)]));
const layerOf = (path) => LAYERS.indexOf(dirname(path));
const edges = [...GRAPH].flatMap(([from, all]) => all.map((to) => [from, to]));

Deno.test("the map has each folder", () => {
  const folders = Map.groupBy(GRAPH.keys(), dirname);
  assert.deepEqual([...folders.keys()].sort(), LAYERS.toSorted());
});

Deno.test("no import goes up a layer", () => {
  assert(edges.length > 300);
  assert.deepEqual(
    edges.filter(([from, to]) => layerOf(to) > layerOf(from)),
    [],
  );
});

Deno.test("no imports go round in a circle", () => {
  const finished = new Set();
  const visit = (path, way) => {
    assert(!way.includes(path), [...way, path].join(" → "));
    if (finished.has(path)) return;
    for (const next of GRAPH.get(path)) visit(next, [...way, path]);
    finished.add(path);
  };
  for (const path of GRAPH.keys()) visit(path, []);
});

Deno.test("the editor and the mathematics know nothing of dc", () => {
  const reach = (isFrom) =>
    [
      ...new Set(
        edges.filter(([from]) => isFrom(from)).map(([, to]) =>
          to.split("/")[1]
        ),
      ),
    ].sort();
  assert.deepEqual(reach((path) => path.startsWith("lib/editor/")), [
    "editor",
    "text",
  ]);
  assert.deepEqual(reach((path) => dirname(path) === "lib/math"), [
    "math",
    "number",
  ]);
});

Deno.test("no two exported types have the same name", () => {
  const names = [...GRAPH.keys()].flatMap((path) =>
    read(path).match(/(?<=^export (abstract )?(class|interface|type) )\w+/gm) ??
      []
  );
  assert(names.length > 100);
  assert.deepEqual(names.filter((name, i) => names.indexOf(name) < i), []);
});

Deno.test("only cli.ts imports the command line", () => {
  const isCli = (path) => dirname(path) === "lib/cli";
  const others = ["mod.ts", ...["lib", "scripts", "bench"].flatMap(sourcesIn)]
    .filter((path) => !isCli(path));
  assert.deepEqual(others.filter((path) => importsOf(path).some(isCli)), []);
});
