import { Diagnostics, parseMarkdown, QdocParser, toHast, toHtml } from "../../src/markup/index.ts";

const linkAll = { reference: ({ target }) => ({ url: target }) };

function describeDiagnostics({ items }) {
  return items.map(({ position, message }) => `${position.file}:${position.line}:${position.column}: ${message}`);
}

export function render(doc, context = linkAll) {
  const html = toHtml(toHast([...doc.tree.children, { type: "seeAlso", children: doc.seeAlso }], context));
  return html.replace(/<pre.*?<\/pre>|\n/gs, (match) => (match === "\n" ? "" : match));
}

/** A parser whose includes and quotations come from `files`. */
export function parserFor({ files = {}, macros = {}, aliases = {}, ...options } = {}) {
  const diagnostics = new Diagnostics();
  const find = (file) => (Object.hasOwn(files, file) ? { file, text: files[file] } : undefined);
  const parser = new QdocParser({
    diagnostics,
    macros: new Map(Object.entries(macros)),
    aliases: new Map(Object.entries(aliases)),
    findInclude: find,
    findQuoted: find,
    ...options,
  });
  return { parser, diagnostics };
}

/** Parses bare qdoc markup. `html` has no line ends outside code. */
export function qdoc(text, { context, ...options } = {}) {
  const { parser, diagnostics } = parserFor(options);
  const doc = parser.parseText({ file: "a.qdoc", text });
  return { doc, html: render(doc, context), warnings: describeDiagnostics(diagnostics), items: diagnostics.items };
}

export function markdown(text, context = {}) {
  const diagnostics = new Diagnostics();
  const doc = parseMarkdown({ file: "a.md", text }, diagnostics);
  return { doc, html: render(doc, context), warnings: describeDiagnostics(diagnostics) };
}

export function nodesIn(node) {
  return [node, ...(node.children ?? []).flatMap(nodesIn)];
}

/** The text of each code block. */
export function codeIn({ doc }) {
  return nodesIn(doc.tree)
    .filter(({ type }) => type === "code")
    .map(({ value }) => value);
}
