import type { Nodes } from "mdast";

/**
 * The anchor that qdoc gives a section or target: `Writing a qmldir file` is `writing-a-qmldir-file`.
 * qdoc keeps only ASCII, which leaves nothing of a title in another script; such a title keeps its letters.
 */
export function anchorFor(title: string): string {
  if (/^[a-z0-9]+$/i.test(title)) return title.toLowerCase();
  const separators = /[a-z]/i.test(title) ? /[^a-z0-9]+/g : /[^\p{L}\p{M}\p{N}]+/gu;
  return title.normalize().toLowerCase().replace(separators, "-").replace(/^-|-$/g, "");
}

/** The words of some markup, without formatting, pictures, footnotes or raw HTML. */
export function plainText(nodes: Nodes | readonly Nodes[]): string {
  return collapseSpace(textOf(nodes));
}

function textOf(node: Nodes | readonly Nodes[]): string {
  if (!("type" in node)) return node.map(textOf).join("");
  if (node.type === "html" || node.type === "footnote") return "";
  if (node.type === "break") return " ";
  if ("value" in node) return node.value;
  if (!("children" in node)) return "";
  return node.type === "paragraph" ? `${textOf(node.children)} ` : textOf(node.children);
}

export function collapseSpace(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** Splits a command's argument into its words and braced groups: `{a b} c` gives `a b` and `c`. */
export function splitArguments(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/[{}]|[^\s{}]+/g)) {
    if (token === "{") {
      if (depth++ === 0) start = index + 1;
    } else if (depth === 0) {
      parts.push(token);
    } else if (token === "}" && --depth === 0) {
      parts.push(text.slice(start, index).trim());
    }
  }
  if (depth > 0) parts.push(text.slice(start).trim());
  return parts;
}
