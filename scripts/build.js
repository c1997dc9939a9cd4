import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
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

// Only the grammar's WebAssembly file is needed, not the native module of its package.
for (const name of ["tree-sitter-cpp.wasm", "LICENSE"]) {
  cpSync(`node_modules/tree-sitter-cpp/${name}`, `dist/grammar/${name}`);
}

for (const program of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin)) {
  if (existsSync(program)) chmodSync(program, 0o755);
}
