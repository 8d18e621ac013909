// Compiles test/SUITE/*.test.ts and runs it with Node's test runner. Later arguments go to the runner.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const [suite, ...options] = process.argv.slice(2);
const outdir = join("out", suite);
rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: [`test/${suite}/*.test.ts`],
  outdir,
  bundle: true,
  packages: "external",
  platform: "node",
  sourcemap: "inline",
});
const files = readdirSync(outdir).map((name) => join(outdir, name));
const runner = ["--enable-source-maps", "--test", "--test-concurrency=1", "--test-reporter=spec"];
process.exit(
  spawnSync(process.execPath, [...runner, ...options, ...files], { stdio: "inherit" }).status ?? 1,
);
