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

Deno.test("the map has each folder, and no folder has many files", () => {
  const folders = Map.groupBy(GRAPH.keys(), dirname);
  assert.deepEqual([...folders.keys()].sort(), LAYERS.toSorted());
  assert.deepEqual([...folders].filter(([, files]) => files.length > 13), []);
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
  const reach = (folder) =>
    [
      ...new Set(
        edges.filter(([from]) => from.startsWith(folder))
          .map(([, to]) => to.split("/")[1]),
      ),
    ].sort();
  assert.deepEqual(reach("lib/editor/"), ["editor", "text"]);
  assert.deepEqual(reach("lib/math/"), ["mathematics", "number"]);
});

Deno.test("only cli.ts imports the command line", () => {
  const others = ["mod.ts", ...["lib", "scripts", "bench"].flatMap(sourcesIn)]
    .filter((path) => !path.startsWith("lib/cli/"));
  const isCli = (path) => path.startsWith("lib/cli/");
  assert.deepEqual(others.filter((path) => importsOf(path).some(isCli)), []);
});
