/** qdoc and Markdown to one syntax tree, and that tree to HTML. */
export { type Diagnostic, Diagnostics } from "../base/diagnostics.ts";
export type { Doc, FileFinder, Macro, MetaCommand, QdocOptions, Section, SourceFile } from "./doc.ts";
export type { RenderContext } from "./html/context.ts";
export { highlight } from "./html/highlight.ts";
export { toHast, toHtml } from "./html/render.ts";
export { languageOfFile } from "./languages.ts";
export { parseMarkdown } from "./markdown.ts";
export { type Dialect, type MigratedFile, type MigrateOptions, migrate } from "./migrate/files.ts";
export type * from "./nodes.ts";
export { remarkQdoc } from "./plugin.ts";
export { type CommentRange, findDocComments } from "./qdoc/comments.ts";
export { QdocParser } from "./qdoc/parser.ts";
export { anchorFor, plainText, splitArguments } from "./text.ts";
