// esbuild links CommonJS files through getters, so that each call of another file's function costs a second call. Nearly
// all that the shared files export never changes, and can be handed over once.

const EXPORT_LIST = /^export \{([^}]+)\};\n$(?!\n)/m;
const CHUNK_IMPORT = /^import \{([^}]+)\} from "\.\/(chunk-\w+\.cjs)";$/gm;

/** The pairs of names in `a, b as c`. */
function pairsIn(list) {
  return list.split(",").map((entry) => {
    const [first, second = first] = entry.trim().split(" as ");
    return [first, second];
  });
}

/** The exports of an ES module that have their value when it has run, and keep it. */
export function constantExports(code) {
  const declared = new Set(
    Array.from(code.matchAll(/^(?:async )?function\*? ([\w$]+)|^var ([\w$]+) = /gm), (match) => match[1] ?? match[2]),
  );
  // A local variable of the same name counts too, which only costs a getter.
  const assignments = code.matchAll(
    /(?<![\w$.#]|\b(?:var|let|const) )([\w$]+)(?: (?:[-+*/%&|^?<>]*)(?<![^<>][<>])= |\+\+|--)|(?:\+\+|--)([\w$]+)/g,
  );
  const assigned = new Set(Array.from(assignments, (match) => match[1] ?? match[2]));
  const exported = pairsIn(EXPORT_LIST.exec(code)?.[1] ?? "");
  return new Set(exported.filter(([local]) => declared.has(local) && !assigned.has(local)).map(([, name]) => name));
}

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
