// A rebuild parses and renders a Markdown page only if it must. Until then the page's doc has a synopsis in place of
// its tree. Any code may still read `doc.tree`: that parses the page, and from then on it is treated like any other.

import type { List, Nodes, Root, RootContent } from "mdast";
import type { Position } from "../../base/errors.ts";
import type { Doc } from "../../markup/doc.ts";
import { type LinkHooks, withLinks } from "../../markup/links.ts";
import { SUBPAGES_MARK } from "../../markup/markdown/nodes.ts";
import { nodesIn, replaceNodes } from "../../markup/tree.ts";

/** What the later stages need to know of a tree in order to do without it. */
export interface Synopsis {
  /** Differs whenever the tree does. */
  fingerprint: string;
  /** The arguments with which `withLinks` calls the `url` hook, in order. */
  addresses: [url: string, at: Position, kind: "link" | "image"][];
  /** Whether it has code, in which names may become links. */
  hasCode: boolean;
  showsNothing: boolean;
  asksForSubpages: boolean;
}

const ONLY_COMMENTS = /^(\s*<!--(?:(?!-->).)*-->)*\s*$/s;

const deferred = new WeakMap<Doc, { synopsis: Synopsis; readTree: () => Root }>();

/** Gives nothing for a tree that needs more of the manual than the addresses of its links. */
export function summarize(tree: Root, fingerprint: string): Synopsis | undefined {
  const synopsis: Synopsis = {
    fingerprint,
    addresses: [],
    hasCode: false,
    showsNothing: isBlank(tree),
    asksForSubpages: hasSubpagesMark(tree),
  };
  let needsMore = false;
  const refuse = (): undefined => {
    needsMore = true;
  };
  // `Required` makes the compiler point here when a hook is added.
  const hooks: Required<LinkHooks> = {
    url: (...address) => void synopsis.addresses.push(address),
    reference: refuse,
    autoLink: refuse,
    picture: refuse,
    wikiLink: (link) => refuse() ?? link,
    get codeLink() {
      synopsis.hasCode = true;
      return refuse;
    },
    get trademarksUrl() {
      return refuse() ?? "";
    },
  };
  withLinks(tree.children, hooks, (node) => (isSettledApart(node) ? refuse() : undefined));
  return needsMore ? undefined : synopsis;
}

/** Makes `doc.tree` call `readTree` when it is first used. */
export function deferTree(doc: Doc, synopsis: Synopsis, readTree: () => Root): void {
  const settle = (tree: Root): Root => {
    deferred.delete(doc);
    Object.defineProperty(doc, "tree", { value: tree, writable: true });
    return tree;
  };
  let tree: Root | undefined;
  const readOnce = (): Root => {
    tree ??= readTree();
    return tree;
  };
  deferred.set(doc, { synopsis, readTree: readOnce });
  Object.defineProperty(doc, "tree", { get: () => settle(readOnce()), set: settle, configurable: true });
}

/** The tree, for code that does not change it. The doc keeps its synopsis, so its page need not be rendered again. */
export function viewOfTree(doc: Doc): Root {
  return deferred.get(doc)?.readTree() ?? doc.tree;
}

/** Puts a list in the place of each mark that asks for one, or else at the end. Its links must be settled already. */
export function addSubpages(doc: Doc, list: List): void {
  const isAskedFor = asksForSubpages(doc);
  const withList = (tree: Root): Root => {
    const inPlaceOfMark = (node: RootContent): List | undefined => (isSubpagesMark(node) ? list : undefined);
    return { ...tree, children: isAskedFor ? replaceNodes(tree.children, inPlaceOfMark) : [...tree.children, list] };
  };
  const waiting = deferred.get(doc);
  if (!waiting) {
    doc.tree = withList(doc.tree);
    return;
  }
  const fingerprint = waiting.synopsis.fingerprint + JSON.stringify(list);
  const synopsis = { ...waiting.synopsis, fingerprint, showsNothing: false, asksForSubpages: false };
  deferTree(doc, synopsis, () => withList(waiting.readTree()));
}

/** Gives nothing once the tree has been used, since it may have been changed. */
export function synopsisOf(doc: Doc): Synopsis | undefined {
  return deferred.get(doc)?.synopsis;
}

export function showsNothing(doc: Doc): boolean {
  return synopsisOf(doc)?.showsNothing ?? isBlank(doc.tree);
}

export function asksForSubpages(doc: Doc): boolean {
  return synopsisOf(doc)?.asksForSubpages ?? hasSubpagesMark(doc.tree);
}

function isSubpagesMark(node: Nodes): boolean {
  return node.type === "html" && node.value === SUBPAGES_MARK;
}

function hasSubpagesMark(tree: Root): boolean {
  return nodesIn(tree).some(isSubpagesMark);
}

function isSettledApart(node: RootContent): boolean {
  return node.type === "generatedList" || (node.type === "brief" && node.children.some(({ type }) => type !== "text"));
}

function isBlank({ children }: Root): boolean {
  return children.every((node: RootContent) => {
    if (node.type === "html") return ONLY_COMMENTS.test(node.value);
    return node.type === "target" || node.type === "definition" || node.type === "brief";
  });
}
