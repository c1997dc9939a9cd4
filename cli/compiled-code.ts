// Compiling qhelp's own code is a tenth of a rebuild, so a build leaves V8's bytecode in the cache for the next one.
// Node's own cache needs Node 22, and holds only what was compiled before the code ran.
import Module from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { BuildCache } from "../src/base/cache/build-cache.ts";
import { packageFile } from "../src/base/package.ts";

/** The part of Node's loader that tools have always replaced. Its types leave it out. */
interface CompilingModule extends Module {
  _compile(source: string, file: string, ...others: unknown[]): unknown;
}

/** A smaller file is compiled in about the time that its bytecode takes to load. */
const LEAST_LENGTH = 30_000;

/** Applies to the bundles that are loaded from now on. V8's flags must be final, since the bytecode depends on them. */
export function reuseCompiledCode(): void {
  const bundles = packageFile("dist/bundles");
  const cache = BuildCache.open(`the compiled code of ${bundles}`);
  if (!cache) return;
  const newlyCompiled = new Map<string, Script>();

  const prototype = Module.prototype as CompilingModule;
  const compile = prototype._compile;
  prototype._compile = function (source, file, ...others) {
    // A script cannot import an ES module, as the code that loads plugins does.
    const isWorthIt = dirname(file) === bundles && source.length >= LEAST_LENGTH && !source.includes("await import(");
    if (!isWorthIt) return compile.call(this, source, file, ...others);
    // V8 itself compares only the length of the source.
    const key = `${file} ${crc32(source)}`;
    const cachedData = cache.get<Buffer>(key);
    const script = new Script(`(function (module, exports, require, __dirname) {${source}\n})`, {
      filename: file,
      cachedData,
    });
    if (!cachedData || script.cachedDataRejected) newlyCompiled.set(key, script);
    return script.runInThisContext()(this, this.exports, Module.createRequire(file), bundles);
  };

  // By the end, the bytecode includes every function that a build uses.
  process.once("exit", () => {
    for (const [key, script] of newlyCompiled) cache.set(key, script.createCachedData());
    cache.save({ keepsUnused: true });
  });
}
