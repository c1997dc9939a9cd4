/** Settles where the links and pictures of some markup lead, before any HTML is made of it. */
import type { Definition, Image, ImageReference, Link, LinkReference, PhrasingContent, RootContent } from "mdast";
import { groupBy } from "../base/collections.ts";
import type { Position } from "../base/errors.ts";
import type { AutoLink, CodeLinker, Picture, Reference } from "./nodes.ts";
import { rewriteAddresses } from "./raw-html.ts";
import { nodesIn, replaceNodes } from "./tree.ts";

/** What only the whole manual knows. Each hook is optional; where one gives nothing, the text stays unlinked. */
export interface LinkHooks {
  /** `text` replaces the link's own. */
  reference?(node: Reference): { url: string; text?: string } | undefined;
  autoLink?(node: AutoLink): { url: string } | undefined;
  codeLink?: CodeLinker;
  /** Rewrites an address in Markdown, or in the HTML within it. With nothing, the address stays as it is. */
  url?(url: string, at: Position, kind: "link" | "image"): string | undefined;
  /** Settles a `[[wiki link]]`, which may turn out to be only text. Without this hook it is an ordinary link. */
  wikiLink?(node: Link): PhrasingContent;
  /** The address of a picture. With nothing, its description is shown. */
  picture?(node: Picture): string | undefined;
  /** Where each ™ leads. */
  trademarksUrl?: string;
}

const WEB_ADDRESS = /^(?:https?|ftp|file|mailto|qthelp):(?!:)/;

/**
 * The markup in which each node that leads somewhere has its `address`. The original is left as it is, so
 * that it can be shown on several pages. `replace` may take over nodes that the hooks know nothing of.
 */
export function withLinks(
  nodes: readonly RootContent[],
  hooks: LinkHooks,
  replace?: (node: RootContent) => RootContent | undefined,
): RootContent[] {
  let definitions: Map<string, Definition[]> | undefined;
  const urlOf = (node: Link | Image | LinkReference | ImageReference): string | undefined => {
    if ("url" in node) return node.url;
    definitions ??= groupBy(
      nodes.flatMap((each) => nodesIn(each)).filter((each) => each.type === "definition"),
      ({ identifier }) => identifier.toUpperCase(),
    );
    return definitions.get(node.identifier.toUpperCase())?.[0]?.url;
  };

  const addressOf = (node: Link | Image | LinkReference | ImageReference): string | undefined => {
    const url = urlOf(node);
    if (url === undefined || !node.at) return undefined;
    const address = hooks.url?.(url, node.at, node.type === "link" || node.type === "linkReference" ? "link" : "image");
    return address === url ? undefined : address;
  };

  const within = <Child extends RootContent>(children: Child[], settle = settleInText): Child[] =>
    replaceNodes(children, settle) as Child[];

  /** Links cannot nest, so this is all that is settled within one. */
  const settleInLink = (node: RootContent): RootContent | undefined => {
    switch (node.type) {
      case "image":
      case "imageReference":
        return { ...node, address: addressOf(node) };
      case "picture": {
        const address = hooks.picture ? hooks.picture(node) : node.file;
        return { ...node, address, missing: address === undefined };
      }
      case "html": {
        const { at, value } = node;
        return at && hooks.url
          ? { ...node, value: rewriteAddresses(value, (url, kind) => hooks.url?.(url, at, kind)) }
          : node;
      }
      case "code":
        return hooks.codeLink ? { ...node, linker: hooks.codeLink } : node;
      default:
        return replace?.(node);
    }
  };

  const settleInText = (node: RootContent): RootContent | undefined => {
    switch (node.type) {
      case "text":
        return node;
      case "reference": {
        const link = hooks.reference?.(node) ?? (WEB_ADDRESS.test(node.target) ? { url: node.target } : undefined);
        if (!link) return undefined;
        const children: PhrasingContent[] =
          link.text === undefined ? within(node.children, settleInLink) : [{ type: "text", value: link.text }];
        return { ...node, address: link.url, children };
      }
      case "autoLink": {
        const link = hooks.autoLink?.(node);
        return link ? { ...node, address: link.url } : node;
      }
      case "link":
      case "linkReference":
        if (node.type === "link" && node.wiki && hooks.wikiLink) return hooks.wikiLink(node);
        return { ...node, children: within(node.children), address: addressOf(node) };
      case "formatted":
        if (node.format !== "trademark") return undefined;
        return { ...node, children: within(node.children), address: hooks.trademarksUrl };
      default:
        return settleInLink(node);
    }
  };

  return replaceNodes(nodes, settleInText);
}
