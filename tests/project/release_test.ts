// scripts/release.sh, with a mock of GitHub's `gh`.
import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { ok, ROOT, shell } from "../support/command.ts";

const TAG = `v${manifest.version}`;

const files = {
  "dc-linux": "#!/bin/sh\necho it runs\n",
  "dc-windows.exe": "",
  "gh": `#!/bin/sh
case $2 in
  view) test -d published; exit ;;
  create) mkdir published || exit ;;
  upload) test -d published -a "$4" = --clobber || exit ;;
esac
echo "$2 $3"; shift 4; cp "$@" published
`,
};

const release = (script) =>
  shell(
    `chmod +x gh; PATH=$PWD:$PATH
    release() { "$ROOT/scripts/release.sh" "$1" .; }; ${script}`,
    { files, env: { ROOT } },
  );

Deno.test("a release can be repeated, and its binaries run when unpacked", async () => {
  assert.deepEqual(
    await release(`release ${TAG} && release ${TAG} && cd published && ls &&
      tar -xzf dc-linux.tar.gz && ./dc`),
    ok(
      `create ${TAG}\nupload ${TAG}\ndc-linux.tar.gz\ndc-windows.exe\nit runs\n`,
    ),
  );
});

Deno.test("a tag that is not the version publishes nothing", async () => {
  assert.deepEqual(await release("release v0.0.1"), {
    stdout: "",
    stderr:
      `the tag is v0.0.1, but deno.json has version ${manifest.version}\n`,
    status: 1,
  });
});
