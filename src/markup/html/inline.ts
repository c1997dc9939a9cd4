import type { Element, ElementContent } from "hast";
import type { Html, Image, ImageReference, Link, LinkReference, Nodes } from "mdast";
import { defaultHandlers } from "mdast-util-to-hast";
import type { Footnote, Format, Formatted, Picture, Reference } from "../nodes.ts";
import { rewriteAddresses } from "../raw-html.ts";
import { plainText } from "../text.ts";
import { element, propertiesFrom, text } from "./elements.ts";
import type { NodeHandlers, RenderState } from "./handler.ts";

const TAGS: Record<Format, string> = {
  parameter: "i",
  teletype: "code",
  underline: "u",
  subscript: "sub",
  superscript: "sup",
  uicontrol: "b",
  trademark: "span",
  span: "span",
};

function formatted(state: RenderState, node: Formatted): Element {
  const { trademarks, context, inLink } = state.options.rendering;
  const children = state.all(node);
  if (node.format === "trademark" && !trademarks.has(plainText(node))) {
    trademarks.add(plainText(node));
    const href = inLink ? undefined : context.trademarksUrl;
    children.push(href ? element("a", { href }, [text("™")]) : text("™"));
  }
  const properties = node.format === "uicontrol" ? { className: ["uicontrol"] } : propertiesFrom(node.attributes);
  return element(TAGS[node.format], properties, children);
}

/** As in qdoc's pages, the parentheses after a function's name stay outside its link. */
function anchor(href: string, children: ElementContent[]): ElementContent[] {
  const last = children.at(-1);
  const open = last?.type === "text" && last.value.endsWith(")") ? last.value.search(/\S\(/) + 1 : 0;
  if (last?.type !== "text" || open === 0 || /^\w+:\/\//.test(last.value)) return [element("a", { href }, children)];
  const name = [...children.slice(0, -1), text(last.value.slice(0, open))];
  return [element("a", { href }, name), text(last.value.slice(open))];
}

function reference(state: RenderState, node: Reference): ElementContent[] {
  const { rendering } = state.options;
  const { context, inLink } = rendering;
  if (inLink) return state.all(node);
  const isAddress = /^(?:https?|ftp|file|mailto|qthelp):(?!:)/.test(node.target);
  const link = context.reference?.(node) ?? (isAddress ? { url: node.target } : undefined);
  rendering.inLink = link !== undefined;
  const children = link?.text === undefined ? state.all(node) : [text(link.text)];
  rendering.inLink = false;
  return link ? anchor(link.url, children) : children;
}

function picture(state: RenderState, node: Picture): Element {
  const { context } = state.options.rendering;
  const src = context.picture ? context.picture(node) : node.file;
  const image =
    src === undefined
      ? element("span", { className: ["missing"] }, [text(`[Missing image ${node.file}]${node.alt && ` ${node.alt}`}`)])
      : element("img", { src, alt: node.alt });
  return node.inline ? image : element("p", { className: ["centerAlign"] }, [image]);
}

function footnote(state: RenderState, node: Footnote): Element {
  const { footnotes } = state.options.rendering;
  // A page may hold the footnotes of several comments, which their numbers would not tell apart.
  const note = {
    id: `footnote-${node.position?.start.offset ?? 0}-${footnotes.length + 1}`,
    content: [] as ElementContent[],
  };
  const number = footnotes.push(note);
  note.content = state.all(node);
  return element("sup", {}, [element("a", { href: `#${note.id}` }, [text(`[${number}]`)])]);
}

/** Lets the manual rewrite the address of a Markdown link or image. */
function addressed(state: RenderState, node: Link | Image | LinkReference | ImageReference): ElementContent[] {
  const render = defaultHandlers[node.type] as (state: RenderState, node: Nodes) => ElementContent | ElementContent[];
  const result = render(state, node);
  if (Array.isArray(result)) return result;
  const url = "url" in node ? node.url : state.definitionById.get(node.identifier.toUpperCase())?.url;
  const isImage = node.type === "image" || node.type === "imageReference";
  const rewritten =
    url !== undefined && node.at && state.options.rendering.context.url?.(url, node.at, isImage ? "image" : "link");
  if (result.type === "element" && typeof rewritten === "string" && rewritten !== url) {
    result.properties[isImage ? "src" : "href"] = rewritten;
  }
  return [result];
}

function html(state: RenderState, { value, at }: Html): ElementContent {
  const { context } = state.options.rendering;
  return {
    type: "raw",
    value: at && context.url ? rewriteAddresses(value, (url, kind) => context.url?.(url, at, kind)) : value,
  };
}

export const inlineHandlers: NodeHandlers = {
  formatted,
  reference,
  picture,
  footnote,
  html,
  link: addressed,
  image: addressed,
  linkReference: addressed,
  imageReference: addressed,
  // qdoc's text has no line ends to trim around, and Markdown's parser has trimmed its own.
  text: (_, { value }) => text(value),
  autoLink: ({ options: { rendering } }, node) => {
    const link = rendering.inLink ? undefined : rendering.context.autoLink?.(node);
    return link ? anchor(link.url, [text(node.value)]) : text(node.value);
  },
  // QTextBrowser scrolls to an empty anchor only by its name.
  target: (_, { id }) => (id === "" ? undefined : element("a", { name: id })),
};
