import type { ElementContent } from "hast";
import type { Position } from "../../base/errors.ts";
import type { AutoLink, GeneratedList, Picture, Reference } from "../nodes.ts";

/** What only the whole manual knows. Each hook is optional; where one gives nothing, the text stays unlinked. */
export interface RenderContext {
  /** `text` replaces the link's own. */
  reference?(node: Reference): { url: string; text?: string } | undefined;
  autoLink?(node: AutoLink): { url: string } | undefined;
  /** A name in a C++ or QML code block. */
  codeLink?(name: string, kind: "type" | "function" | "header", language: string): { url: string } | undefined;
  /** Rewrites an address in Markdown, or in the HTML within it. With nothing, the address stays as it is. */
  url?(url: string, at: Position, kind: "link" | "image"): string | undefined;
  /** The address of a picture. With nothing, its description is shown. */
  picture?(node: Picture): string | undefined;
  generatedList?(node: GeneratedList): ElementContent[];
  /** With this hook, value lists have a "Value" column. */
  enumValue?(name: string): { name: string; value: string };
  /** How `\brief` shows: as a paragraph (the default), not at all, or as "This property holds ...". */
  brief?: "paragraph" | "omit" | "property" | "variable";
  /** Added to the level of each heading. */
  headingOffset?: number;
  /** Where each ™ leads. */
  trademarksUrl?: string;
}
