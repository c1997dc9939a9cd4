import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const compiler = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
if (compiler.status !== 0) process.exit(1);

if (existsSync("src/viewer/browser/main.ts")) {
  buildSync({
    entryPoints: { viewer: "src/viewer/browser/main.ts" },
    outdir: "dist/browser",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
  });
}

for (const program of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin)) {
  if (existsSync(program)) chmodSync(program, 0o755);
}
