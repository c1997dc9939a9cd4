import type { Blockquote, Heading, Nodes, Parents, Root, Yaml } from "mdast";
import { type Diagnostics, LineMap } from "../base/diagnostics.ts";
import type { Position } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { load } from "../base/package.ts";
import { type Doc, emptyDoc, type SourceFile } from "./doc.ts";
import type { Admonition, Target } from "./nodes.ts";
import { anchorsIn } from "./raw-html.ts";
import { collapseSpace, plainText } from "./text.ts";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;

/** Loading remark takes longer than a small build does, so it waits for the first Markdown page. */
function parseTree(text: string): Root {
  const { unified } = load("unified") as typeof import("unified");
  const { default: remarkParse } = load("remark-parse") as typeof import("remark-parse");
  const { default: remarkGfm } = load("remark-gfm") as typeof import("remark-gfm");
  const { default: remarkFrontmatter } = load("remark-frontmatter") as typeof import("remark-frontmatter");
  return unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter).parse(text);
}

/**
 * Parses CommonMark with GitHub's extensions. The title is the front matter's `title`, else a leading `#` heading;
 * it becomes the context command `title`, and leaves only its anchor and pictures in the tree.
 */
export function parseMarkdown({ file, text }: SourceFile, diagnostics: Diagnostics): Doc {
  const lines = new LineMap(file, text);
  const doc = emptyDoc(lines.position(0), 0, text.length);
  doc.tree = parseWithinLimits(text, doc.at, diagnostics);
  const [first] = doc.tree.children;
  if (first?.type === "yaml") {
    doc.tree.children.shift();
    readFrontMatter(doc, first, lines, diagnostics);
  }

  const { default: Slugger } = load("github-slugger") as typeof import("github-slugger");
  const slugger = new Slugger();
  const titleHeading = findTitle(doc);
  const annotate = (node: Nodes): Nodes => {
    const at = lines.position(node.position?.start.offset ?? 0);
    if ("children" in node) Object.assign(node, { children: node.children.map(annotate) });
    if (node.type === "html") for (const anchor of anchorsIn(node.value)) doc.rawAnchors.push(anchor);
    if (/^(link|image|html)/.test(node.type)) return Object.assign(node, { at });
    if (node.type === "blockquote") return asAlert(node) ?? node;
    if (node.type !== "heading") return node;
    const id = explicitAnchor(node) ?? (slugger.slug(plainText(node)) || slugger.slug("section"));
    const title = plainText(node);
    if (node === titleHeading) {
      if (!titleOf(doc)) doc.context.push({ name: "title", argument: title, at });
      doc.rawAnchors.push(id);
      const anchor: Target = { type: "target", name: title, id, keyword: false, at, position: node.position };
      const pictures = node.children.filter((child) => plainText(child) === "" && child.type !== "text");
      return pictures.length > 0
        ? { type: "paragraph", children: [anchor, ...pictures], position: node.position }
        : anchor;
    }
    node.id = id;
    doc.sections.push({ level: Math.max(1, node.depth - 1), title, id, heading: node, at });
    return node;
  };
  annotate(doc.tree);
  return doc;
}

const titleOf = (doc: Doc): string | undefined => doc.context.find(({ name }) => name === "title")?.argument;

/** The first heading, if it is a `#` heading with nothing but HTML and badges ahead of it, and is the page's title. */
function findTitle(doc: Doc): Heading | undefined {
  const first = doc.tree.children.find((node) => node.type === "heading" || plainText(node) !== "");
  if (first?.type !== "heading" || first.depth !== 1 || plainText(first) === "") return undefined;
  return (titleOf(doc) ?? plainText(first)) === plainText(first) ? first : undefined;
}

function depthOf(root: Root): number {
  let depth = 0;
  for (let level: Nodes[] = [root]; level.length > 0; depth++) {
    level = level.flatMap((node): Nodes[] => (node as Parents).children ?? []);
  }
  return depth;
}

function parseWithinLimits(text: string, at: Position, diagnostics: Diagnostics): Root {
  try {
    const tree = parseTree(text);
    if (depthOf(tree) <= LIMITS.depth) return tree;
  } catch (error) {
    // remark itself recurses once for each level.
    if (!(error instanceof RangeError)) throw error;
  }
  diagnostics.warn(`markup is nested more than ${LIMITS.depth} levels deep`, at, "the page is shown as it is written");
  return { type: "root", children: [{ type: "code", value: text }] };
}

/** Takes the `{#name}` from the end of a heading. */
function explicitAnchor({ children }: Heading): string | undefined {
  const last = children.at(-1);
  const match = last?.type === "text" ? /\{#([^\s{}#]+)\}$/.exec(last.value) : undefined;
  if (last?.type === "text" && match) last.value = last.value.slice(0, match.index).trimEnd();
  return match?.[1];
}

/** GitHub's `> [!NOTE]`. */
function asAlert({ children, position }: Blockquote): Admonition | undefined {
  const [paragraph] = children;
  const [start] = paragraph?.type === "paragraph" ? paragraph.children : [];
  const match = start?.type === "text" ? ALERT.exec(start.value.replace("\r\n", "\n")) : undefined;
  if (start?.type !== "text" || !match?.[1]) return undefined;
  start.value = start.value.slice(match[0].length).trimStart();
  const kind = match[1].toLowerCase() as Admonition["kind"];
  return { type: "admonition", kind, children: children as Admonition["children"], position };
}

function readFrontMatter(doc: Doc, node: Yaml, lines: LineMap, diagnostics: Diagnostics): void {
  const { parseDocument, isMap, isScalar, isSeq } = load("yaml") as typeof import("yaml");
  const locate = (offset = 0): Position => {
    const { line, column } = new LineMap("", node.value).position(offset);
    return { ...lines.position(0), line: line + 1, column };
  };
  // With this schema every value is text, so that `title: 1.10` stays as it is written.
  const { contents, errors } = parseDocument(node.value, { schema: "failsafe", prettyErrors: false });
  for (const error of errors.slice(0, 1)) {
    const hint = 'put a value in quotes if it holds ": " or starts with punctuation';
    diagnostics.warn(`the front matter is not valid YAML: ${error.message}`, locate(error.pos[0]), hint);
  }
  if (!isMap(contents)) {
    if (contents && errors.length === 0) diagnostics.warn('the front matter has no "name: value" lines', locate());
    return;
  }
  for (const { key, value } of contents.items) {
    const name = isScalar(key) ? String(key.value).toLowerCase() : "";
    const at = locate(isScalar(key) ? key.range?.[0] : 0);
    const items = isSeq(value) ? value.items : [value];
    const texts = items.flatMap((item) => (isScalar(item) ? [collapseSpace(String(item.value ?? ""))] : []));
    if (name !== "title" && name !== "keywords" && name !== "description") continue;
    if (texts.length < items.length || (name !== "keywords" && isSeq(value))) {
      const wanted = name === "keywords" ? "a list of words" : "text";
      if (errors.length === 0 && value) diagnostics.warn(`"${name}" must be ${wanted}`, at, "put it in quotes");
    } else if (name === "keywords") {
      addKeywords(doc, isSeq(value) ? texts : texts.flatMap((list) => list.split(",")), at);
    } else if (texts[0] && name === "title") {
      doc.context.push({ name, argument: texts[0], at });
    } else if (texts[0]) {
      doc.brief = { type: "brief", children: [{ type: "text", value: texts[0] }] };
    }
  }
}

function addKeywords(doc: Doc, words: string[], at: Position): void {
  const names = words.map((word) => word.trim()).filter(Boolean);
  // They stand for the whole page, so they have no anchor.
  for (const name of names) doc.targets.push({ type: "target", name, id: "", keyword: true, at } satisfies Target);
}
