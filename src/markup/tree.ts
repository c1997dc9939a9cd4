import type { Nodes, RootContent } from "mdast";

/** A node and all that is in it, in the order of the text. */
export function nodesIn(node: Nodes, into: Nodes[] = []): Nodes[] {
  into.push(node);
  if ("children" in node) for (const child of node.children) nodesIn(child, into);
  return into;
}

/**
 * Some markup in which `replace` has had its say on each node, from the outside in. Where it returns nothing, the node is
 * kept and its children are asked about. The original is left as it is, and shares all that has not changed.
 */
export function replaceNodes(
  nodes: readonly RootContent[],
  replace: (node: RootContent) => RootContent | undefined,
): RootContent[] {
  let changed: RootContent[] | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as RootContent;
    const replacement = replace(node) ?? withReplacedChildren(node, replace);
    if (replacement === node) continue;
    changed ??= [...nodes];
    changed[index] = replacement;
  }
  return changed ?? (nodes as RootContent[]);
}

function withReplacedChildren(node: RootContent, replace: (node: RootContent) => RootContent | undefined): RootContent {
  if (!("children" in node)) return node;
  const children = replaceNodes(node.children, replace);
  return children === node.children ? node : ({ ...node, children } as RootContent);
}

/** The definitions of links and footnotes. They stand among blocks, so the text of paragraphs is not searched. */
export function definitionsIn(nodes: readonly RootContent[], into: RootContent[] = []): RootContent[] {
  for (const node of nodes) {
    if (node.type === "definition" || node.type === "footnoteDefinition") into.push(node);
    else if (node.type !== "paragraph" && "children" in node) definitionsIn(node.children, into);
  }
  return into;
}
