/** Nodes, given in any way that is handy: a string is text, lists may nest, and `false` or `undefined` is nothing. */
export type Content<Node> = Node | string | false | undefined | readonly Content<Node>[];

/** The plain list of those nodes. It serves mdast and hast alike, since their text nodes are the same. */
export function flattened<Node extends { type: string }>(content: Content<Node>): Node[] {
  // Most content is one node. A list that has grown by `push` has room for seventeen.
  const only = Array.isArray(content) && content.length === 1 ? content[0] : content;
  if (!Array.isArray(only)) return only ? [asNode(only)] : [];
  const nodes: Node[] = [];
  addContent(only, nodes);
  return nodes;
}

export function addContent<Node>(content: Content<Node>, nodes: Node[]): void {
  if (Array.isArray(content)) for (const part of content) addContent(part, nodes);
  else if (content) nodes.push(asNode(content as Node | string));
}

function asNode<Node>(content: Node | string): Node {
  return typeof content === "string" ? ({ type: "text", value: content } as Node) : content;
}

export function joined<Node>(items: readonly Content<Node>[], separator: Content<Node>): Content<Node> {
  return items.map((item, index) => [index > 0 && separator, item]);
}
