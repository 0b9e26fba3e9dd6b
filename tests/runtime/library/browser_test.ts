// The packed library in headless Chromium, from a server on loopback.
import assert from "node:assert/strict";
import {
  findProgram,
  ROOT,
  shell,
  temporaryFolder,
} from "../../support/command.ts";
import { eventually } from "../../support/tmux.ts";

// On GitHub's Ubuntu runners, only Chrome has a sandbox that works.
const CHROMIUM = findProgram("google-chrome", "chromium", "chromium-browser");

// The page runs twice: the second time it may not generate code.
const SCRIPT = `
  const results = [];
  try {
    const { Calculator, evaluate } = await import("/package/mod.js");
    const failure = (error) => error.name + ": " + error.message;
    const dc = new Calculator({ input: () => Promise.resolve("21") });
    results.push(evaluate("2 64^p 10k 2vp 7 99999^Zp"));
    results.push(await dc.run("0[1+d999999>a]dsax p ? 2*p"));
    results.push(await dc.run("0/").catch(failure));
    results.push(await dc.run("[lax]dsax", { maxSteps: 1000 }).catch(failure));
    const signal = AbortSignal.timeout(20);
    results.push(await dc.run("[lax]dsax", { signal }).catch(({ name }) => name));
  } catch (error) {
    results.push(String(error));
  }
  await fetch("/results", { method: "POST", body: JSON.stringify(results) });
  if (location.pathname === "/") location = "/strict";`;

const WANT = [
  "18446744073709551616\n1.4142135623\n84509\n",
  "999999\n42\n",
  "MathError: divide by zero",
  "RuntimeError: the budget of 1,000 steps is spent",
  "TimeoutError",
];

function serve(folder, reports) {
  const script = (text) =>
    new Response(text, { headers: { "content-type": "text/javascript" } });
  const page = (policy) =>
    new Response('<script type="module" src="/page.js"></script>', {
      headers: {
        "content-type": "text/html",
        "content-security-policy": policy,
      },
    });
  const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
  return Deno.serve(options, async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/") return page("script-src 'self' 'unsafe-eval'");
    if (pathname === "/strict") return page("script-src 'self'");
    if (pathname === "/page.js") return script(SCRIPT);
    if (pathname.startsWith("/package/")) {
      return script(await Deno.readTextFile(folder + pathname));
    }
    if (pathname === "/results") reports.push(await request.json());
    return new Response(null, { status: 204 });
  });
}

Deno.test(
  `the library in Chromium${CHROMIUM ? "" : " (skipped: needs chromium)"}`,
  { ignore: !CHROMIUM },
  async () => {
    const folder = temporaryFolder();
    const packed = await shell(
      `deno task -q --config "$ROOT/deno.json" pack:library --output "$OUT/dc.tgz" &&
      tar -xzf "$OUT/dc.tgz" -C "$OUT"`,
      { env: { ROOT, OUT: folder.path } },
    );
    assert.equal(packed.status, 0, packed.stderr);
    const reports = [];
    const server = serve(folder.path, reports);
    const browser = new Deno.Command(CHROMIUM, {
      args: [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        // Chromium does not start as root with its sandbox on.
        ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
        `--user-data-dir=${folder.path}/profile`,
        `http://127.0.0.1:${server.addr.port}/`,
      ],
      stdout: "null",
      stderr: "null",
    }).spawn();
    try {
      await eventually(() => assert.equal(reports.length, 2), 60_000);
      assert.deepEqual(reports, [WANT, WANT]);
    } finally {
      await browser[Symbol.asyncDispose]();
      await server.shutdown();
      // Chromium's subprocesses may still be writing to the profile as they exit.
      await eventually(() => folder[Symbol.dispose]());
    }
  },
);
