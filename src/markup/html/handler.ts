import type { ElementContent } from "hast";
import type { Nodes, Parents } from "mdast";
import type { Options, State } from "mdast-util-to-hast";
import type { RenderContext } from "./context.ts";

/** What one call of `toHast` keeps track of. */
export interface Rendering {
  readonly context: RenderContext;
  readonly footnotes: { id: string; content: ElementContent[] }[];
  /** The trademarks that have had their sign. */
  readonly trademarks: Set<string>;
  inLink: boolean;
}

export type RenderState = State & { options: Options & { rendering: Rendering } };

type Result = ElementContent | ElementContent[] | undefined;

/** One function for each type of node. Types without one are rendered as mdast-util-to-hast does. */
export type NodeHandlers = {
  [Type in Nodes["type"]]?: (state: RenderState, node: Extract<Nodes, { type: Type }>, parent?: Parents) => Result;
};
