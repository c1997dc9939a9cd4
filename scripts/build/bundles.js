// Writes `dist/bundles/`: the programs, the worker threads and the dependencies, as CommonJS, which loads the quickest.
// Each `import()` and `load()` starts a file of its own, so a run reads only the code that it uses.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";
import { build, transform } from "esbuild";
import { constantExports, withPlainExports, withPlainImports } from "./bindings.js";
import { withInlinedChunks } from "./inlining.js";
import { filesBelow, NATIVE_PACKAGES, needsOf } from "./needs.js";

const FOLDER = "dist/bundles";
const SHIPPED_IMPORT = /^\.\/shipped\.ts$/;
/** Where the short runs start, whose time is mostly loading. */
const STARTS = [
  ...["qhelp", "qhelpgen", "qcollectiongen"].map((program) => `cli/${program}.ts`),
  ...["build", "lookup", "search", "show", "inspect", "register"].map((command) => `cli/commands/${command}.ts`),
  "src/generator/index.ts",
  "src/pack/build-manual.ts",
];
const COMMON = {
  bundle: true,
  platform: "node",
  external: NATIVE_PACKAGES,
  // No files lie beside bundled code, and an application's ES module would lack these names.
  define: { __dirname: '"."', __filename: '"."' },
  metafile: true,
  write: false,
};

const quote = JSON.stringify;
/** `startWorker` works out the same name. */
const flatName = (path) => path.replace(/\.ts$/, "").replace(/[^\w.-]+/g, "-");
const packed = (bytes) => quote(deflateRawSync(bytes).toString("base64"));

/** Returns the paths of all the files that went into the bundles. */
export async function writeBundles({ bin, version }) {
  const sources = ["src", "cli"].flatMap(filesBelow).filter((path) => path.endsWith(".ts"));
  const { modules, files, workers } = needsOf(sources);
  const programs = Object.values(bin).map((path) => basename(path, ".cjs"));
  mkdirSync(FOLDER, { recursive: true });

  const inputs = await writeCode({
    ...Object.fromEntries(programs.map((name) => [name, `cli/${name}.ts`])),
    ...Object.fromEntries(workers.map((source) => [flatName(source), source])),
    ...Object.fromEntries(modules.map((name) => [`module-${flatName(name)}`, `required:${name}`])),
  });

  const contents = new Map(files.map((path) => [path, readFileSync(path)]));
  for (const source of workers) contents.set(source, await selfContained(source, version));
  for (const [path, bytes] of contents) {
    writeFileSync(`${FOLDER}/file-${flatName(path)}.cjs`, `module.exports = ${packed(bytes)};\n`);
  }

  const table = shippedTable({
    version,
    // Only Node's own loader gives a module its path.
    folder: 'module.path && process.getBuiltinModule("node:path").join(module.path, "../..")',
    modules: modules.map((name) => [name, `require("./module-${flatName(name)}.cjs").default`]),
    files: [...contents.keys()].map((path) => [path, `require("./file-${flatName(path)}.cjs")`]),
  });
  writeFileSync(`${FOLDER}/shipped.cjs`, table);
  writeFileSync("dist/src/base/shipped.js", 'export { shipped } from "../../bundles/shipped.cjs";\n');
  return [...inputs, ...files];
}

/** esbuild splits only ES modules into shared files, so each file is turned into CommonJS afterwards. */
async function writeCode(entryPoints) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints,
    outdir: FOLDER,
    outExtension: { ".js": ".cjs" },
    format: "esm",
    splitting: true,
    plugins: [requiredModules, sharedTable],
  });
  const modules = outputFiles.map(({ path, text }) => [basename(path), text]);
  const chunks = modules.filter(([name]) => name.startsWith("chunk-"));
  const constants = new Map(chunks.map(([name, text]) => [name, constantExports(text)]));
  const converted = modules.map(async ([name, text]) => {
    const linked = withPlainImports(
      constants.has(name) ? withPlainExports(text, constants.get(name)) : text,
      constants,
    );
    return [name, await toCommonJs(linked, name)];
  });
  const files = new Map(await Promise.all(converted));
  for (const [name, code] of files) {
    const isStart = STARTS.includes(metafile.outputs[`${FOLDER}/${name}`].entryPoint);
    writeFileSync(`${FOLDER}/${name}`, await compacted(isStart ? withInlinedChunks(name, files) : code));
  }
  return Object.keys(metafile.inputs);
}

/** V8 reads code quicker without its comments, and if it is all ASCII. Names stay, for the sake of stack traces. */
async function compacted(text) {
  const { code } = await transform(text, { minifyWhitespace: true, lineLimit: 300, legalComments: "none" });
  // esbuild has escaped such characters everywhere but in patterns.
  return code.replace(/(?<!\\)[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function toCommonJs(text, sourcefile) {
  const { code } = await transform(text, {
    sourcefile,
    loader: "js",
    format: "cjs",
    banner: '"use strict";',
    logOverride: { "empty-import-meta": "error" },
  });
  const converted = code
    // Starting Node's loader for ES modules would cost more than the file does.
    .replace(/\bimport\(("\.\/[^"]+\.cjs")\)/g, "Promise.resolve().then(() => require($1))")
    // An application's bundle has no `require` if it is an ES module.
    .replace(/(?:\(0, import_\w+\.__require\)|\b(?:__)?require)\("([\w:/]+)"\)/g, (call, name) =>
      isBuiltin(name) ? `process.getBuiltinModule("${name}")` : call,
    );
  if (/\b__require\)?\([^)]/.test(converted)) throw new Error(`${sourcefile} requires a module that cannot be bundled`);
  // Nothing calls esbuild's stand-in for `require` now, and webpack would warn of it.
  return converted.replace(/^var __require = .*?^\}\);$/ms, "var __require;");
}

/** A worker's code with all that it needs, for applications that bundle the library and so have none of its files. */
async function selfContained(source, version) {
  const options = { ...COMMON, entryPoints: [source] };
  const { metafile } = await build({ ...options, packages: "external", format: "esm" });
  const { modules, files } = needsOf(Object.keys(metafile.inputs));
  const contents = shippedTable({
    version,
    folder: "undefined",
    modules: modules.map((name) => [name, `require(${quote(locate(name))})`]),
    files: files.map((path) => [path, packed(readFileSync(path))]),
  });
  const inlineTable = {
    name: "inline-table",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: SHIPPED_IMPORT }, () => ({ path: "table", namespace: "inline" }));
      onLoad({ filter: /./, namespace: "inline" }, () => ({ contents, resolveDir: resolve(".") }));
    },
  };
  const { outputFiles } = await build({ ...options, format: "iife", minifyWhitespace: true, plugins: [inlineTable] });
  return outputFiles[0].contents;
}

/** The code that replaces `src/base/shipped.ts`. Each module and file comes with the expression that gives it. */
function shippedTable({ version, folder, modules, files }) {
  const cases = (rows) => rows.map(([key, value]) => `    case ${quote(key)}: return ${value};\n`).join("");
  return `function moduleNamed(name) {
  switch (name) {
${cases(modules)}  }
}
function packedFile(path) {
  switch (path) {
${cases(files)}  }
}
const unpack = (text) => text && process.getBuiltinModule("node:zlib").inflateRawSync(Buffer.from(text, "base64"));
const shipped = {
  version: ${quote(version)},
  folder: ${folder},
  module: moduleNamed,
  file: (path) => unpack(packedFile(path)),
};
module.exports = { shipped };
`;
}

/** A file of a dependency may be named in full even if the dependency does not export it. */
function locate(name) {
  return /\/.*\.[cm]?js$/.test(name) && existsSync(`node_modules/${name}`) ? `./node_modules/${name}` : name;
}

/** Makes `required:NAME` a module whose default export is what `require(NAME)` gives. */
const requiredModules = {
  name: "required-modules",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^required:/ }, ({ path }) => ({ path: path.replace("required:", ""), namespace: "required" }));
    onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `export default require(${quote(locate(path))});`,
      resolveDir: resolve("."),
    }));
  },
};

/** The programs read the same table as the library. */
const sharedTable = {
  name: "shared-table",
  setup: ({ onResolve }) => onResolve({ filter: SHIPPED_IMPORT }, () => ({ path: "./shipped.cjs", external: true })),
};
