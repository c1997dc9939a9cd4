import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const compiler = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
if (compiler.status !== 0) process.exit(1);

if (existsSync("src/viewer/browser/main.ts")) {
  const browser = { outdir: "dist/browser", bundle: true, minify: true, target: "es2022" };
  buildSync({ ...browser, entryPoints: { viewer: "src/viewer/browser/main.ts" }, format: "esm" });
  buildSync({ ...browser, entryPoints: { frame: "src/viewer/browser/frame/main.ts" }, format: "iife" });
}

// Only the grammar's WebAssembly file is needed, not the native module of its package.
for (const name of ["tree-sitter-cpp.wasm", "LICENSE"]) {
  cpSync(`node_modules/tree-sitter-cpp/${name}`, `dist/grammar/${name}`);
}

for (const program of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin)) {
  if (existsSync(program)) chmodSync(program, 0o755);
}
