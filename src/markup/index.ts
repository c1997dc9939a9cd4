/** `qhelp/markup`: qdoc and Markdown to one syntax tree, and that tree to HTML. */
export { type Diagnostic, Diagnostics } from "../base/diagnostics.ts";
export type { Doc, Macro, QdocOptions, SourceFile } from "./doc.ts";
export type { RenderContext } from "./html/context.ts";
export { toHast, toHtml } from "./html/render.ts";
export { parseMarkdown } from "./markdown.ts";
export { type MigratedFile, type MigrateOptions, migrate } from "./migrate/files.ts";
export { remarkQdoc } from "./plugin.ts";
export { QdocParser } from "./qdoc/parser.ts";
