/** Nodes, given in any way that is handy: a string is text, lists may nest, and `false` or `undefined` is nothing. */
export type Content<Node> = Node | string | false | undefined | readonly Content<Node>[];

/** The plain list of those nodes. It serves mdast and hast alike, since their text nodes are the same. */
export function flattened<Node extends { type: string }>(content: Content<Node>, into: Node[] = []): Node[] {
  if (!content) return into;
  if (typeof content === "string") into.push({ type: "text", value: content } as unknown as Node);
  else if (Array.isArray(content)) for (const part of content) flattened(part, into);
  else into.push(content as Node);
  return into;
}

export function joined<Node>(items: readonly Content<Node>[], separator: Content<Node>): Content<Node> {
  return items.map((item, index) => [index > 0 && separator, item]);
}
