// esbuild links CommonJS files through getters, so that each call of another file's function costs a second call. Nearly
// all that the shared files export never changes, and can be handed over once.

const EXPORT_LIST = /^export \{([^}]+)\};\n$(?!\n)/m;
const CHUNK_IMPORT = /^import \{([^}]+)\} from "\.\/(chunk-\w+\.cjs)";$/gm;
const DECLARATION = /^(?:async )?function\*? ([\w$]+)|^var ([\w$]+) = /gm;
/** Not a property, and not the name in a declaration. */
const VARIABLE = /(?<![\w$.#]|\b(?:var|let|const) )([\w$]+)/.source;
/** `=`, `+=`, `??=`, `>>=` and the like, but not `<=` or `>=`. */
const ASSIGNS = / [-+*/%&|^?<>]*(?<![^<>][<>])= /.source;
const STEPS = /(?:\+\+|--)/.source;
const ASSIGNMENT = new RegExp(`${VARIABLE}(?:${ASSIGNS}|${STEPS})|${STEPS}([\\w$]+)`, "g");

/** The pairs of names in `a, b as c`. */
function pairsIn(list) {
  return list.split(",").map((entry) => {
    const [first, second = first] = entry.trim().split(" as ");
    return [first, second];
  });
}

/** The exports of an ES module that have their value when it has run, and keep it. */
export function constantExports(code) {
  const namesIn = (pattern) => new Set(Array.from(code.matchAll(pattern), (match) => match[1] ?? match[2]));
  const declared = namesIn(DECLARATION);
  // A local variable of the same name counts too, which only costs a getter.
  const assigned = namesIn(ASSIGNMENT);
  const exported = pairsIn(EXPORT_LIST.exec(code)?.[1] ?? "");
  return new Set(exported.filter(([local]) => declared.has(local) && !assigned.has(local)).map(([, name]) => name));
}

/** Exports the `constants` as values, and only the rest through getters. */
export function withPlainExports(code, constants) {
  const property = ([local, name]) =>
    constants.has(name) ? `${name}: ${local}` : `get ${name}() { return ${local}; }`;
  return code.replace(EXPORT_LIST, (_, list) => `module.exports = { ${pairsIn(list).map(property)} };`);
}

/** `constantsByFile` has the constant exports of each shared file. The other imports are left to esbuild. */
export function withPlainImports(code, constantsByFile) {
  return code.replace(CHUNK_IMPORT, (_, list, file) => {
    const isConstant = ([name]) => constantsByFile.get(file).has(name);
    const pairs = pairsIn(list);
    const constants = pairs.filter(isConstant).map((pair) => pair.join(": "));
    const others = pairs.filter((pair) => !isConstant(pair)).map((pair) => pair.join(" as "));
    const plain = `var { ${constants} } = require("./${file}");`;
    return others.length > 0 ? `import { ${others} } from "./${file}";\n${plain}` : plain;
  });
}
