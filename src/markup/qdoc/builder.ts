import type { BlockContent, Parents, PhrasingContent, Root, RootContent, Text } from "mdast";
import type { Node, Point } from "unist";
import type { Diagnostics, LineMap } from "../../base/diagnostics.ts";
import { HelpError, type Position } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import type { QdocOptions } from "../doc.ts";
import type { Value, ValueList } from "../nodes.ts";
import type { Input } from "./input.ts";

export interface OpenBlock {
  node: Parents;
  /** The command that opened it, if another must close it: `list` for `\endlist`. */
  command?: string;
  at?: Position;
  /** In a list or table row, the command that marked its first item. It decides what `\i` means. */
  marker?: string;
  /** The paragraph that a footnote interrupts. */
  interrupted?: OpenInline[];
  /** A table cell that was opened for content ahead of the row's first marker. */
  early?: boolean;
  /** Where a list or table goes once it has an item. */
  siblings?: RootContent[];
  /** The list that a value is in. */
  list?: ValueList;
}

export interface OpenInline {
  node: Parents & { children: PhrasingContent[] };
  /** What closes it: its `}`, `\endlink`, the command that it wraps, the line's end or the paragraph's. */
  until: "brace" | "endlink" | "command" | "line" | "paragraph";
  at?: Position;
  /** Plain braces that are open within it. */
  braces?: number;
  onClose?(): void;
}

const childrenOf = (node: Parents): RootContent[] => node.children;
const isParagraph = (node: Node): boolean => node.type === "paragraph";

/** Grows a tree from the left: it knows which blocks and formats are open, and opens paragraphs as text arrives. */
export class TreeBuilder {
  readonly blocks: OpenBlock[];
  /** The open paragraph, then the formats that are open in it. */
  inlines: OpenInline[] = [];
  readonly #root: OpenBlock;
  readonly #input: Input;
  readonly #lines: LineMap;
  readonly #diagnostics: Diagnostics;
  readonly #omitsPositions: boolean;
  /** White space is written only once more content follows it in the same paragraph. */
  #spacePending = false;
  #afterSpace = true;
  #contentEnd = 0;

  constructor(root: Root, input: Input, lines: LineMap, { diagnostics, omitsPositions = false }: QdocOptions) {
    this.#omitsPositions = omitsPositions;
    this.#input = input;
    this.#lines = lines;
    this.#diagnostics = diagnostics;
    this.#root = { node: this.place(root) };
    this.blocks = [this.#root];
  }

  get block(): OpenBlock {
    return this.blocks.at(-1) ?? this.#root;
  }

  /** Gives a node the position of the token being read. */
  place<T extends Node>(node: T, start = this.#input.tokenStart, end = this.#input.offset): T {
    // A footnote's anchor is made from its position.
    if (this.#omitsPositions && node.type !== "footnote") return node;
    node.position = { start: this.#point(start), end: this.#point(end) };
    return node;
  }

  /** Makes a node end where reading has got to. */
  extend(node: Node, end = this.#input.offset): void {
    if (node.position && end > (node.position.end.offset ?? 0)) node.position.end = this.#point(end);
  }

  /** `value` has single spaces only. */
  text(value: string, start = this.#input.tokenStart, end = this.#input.offset): void {
    const leading = value.startsWith(" ");
    const trailing = value.endsWith(" ");
    const words = leading || trailing ? value.slice(leading ? 1 : 0, trailing ? -1 : undefined) : value;
    if (leading) this.#spacePending = true;
    if (words === "") return;
    this.#append(this.#phrasing(start), words, start, end);
    this.#afterSpace = false;
    this.#spacePending = trailing;
    this.#contentEnd = end;
  }

  inline(node: PhrasingContent, start = this.#input.tokenStart, end = this.#input.offset): void {
    this.#phrasing(start).push(this.place(node, start, end));
    this.#afterSpace = node.type === "break";
    this.#contentEnd = end;
  }

  /** Adds what belongs in the open paragraph, if there is one, but does not call for a new one. */
  inlineOrBlock(node: PhrasingContent & BlockContent): void {
    (this.inlines.at(-1)?.node.children ?? this.#flow()).push(this.place(node));
  }

  openInline(open: OpenInline & { node: PhrasingContent }): void {
    this.#assertDepth();
    const first = this.inlines.length === 0;
    const afterSpace = this.#afterSpace || this.#spacePending;
    this.inline(open.node);
    this.#afterSpace = first || afterSpace;
    this.inlines.push(open);
  }

  closeInline(): void {
    const open = this.inlines.pop();
    if (!open) return;
    if (this.inlines.length > 0) this.#contentEnd = this.#input.offset;
    if (open.node.children.length === 0) this.#afterSpace = false;
    this.extend(open.node, this.#contentEnd);
    open.onClose?.();
  }

  /** Starts a paragraph, or something that holds text as one does. `wrapper` is the block around it, if any. */
  openParagraph(open: OpenInline & { node: BlockContent }, wrapper?: BlockContent, start?: number): void {
    this.closeParagraph();
    // A value's description is one paragraph.
    if (this.block.node.type === "value" && (wrapper || this.block.node.children.some(isParagraph))) this.closeValue();
    const siblings = this.#flow();
    this.place(open.node, start, start);
    if (wrapper && open.node.position) wrapper.position = open.node.position;
    siblings.push(wrapper ?? open.node);
    const onClose = (): void => {
      if (open.node.children.length === 0) siblings.pop();
      else open.onClose?.();
    };
    this.inlines.push({ ...open, onClose });
    this.#spacePending = false;
    this.#afterSpace = true;
  }

  closeParagraph(): void {
    for (let open = this.inlines.at(-1); open; open = this.inlines.at(-1)) {
      if (open.until === "brace") this.#diagnostics.warn('this "{" is not closed in its paragraph', open.at, 'add "}"');
      if (open.until === "endlink") this.#diagnostics.warn("\\link is not closed", open.at, "add \\endlink");
      this.closeInline();
    }
  }

  closeValue(): void {
    this.closeParagraph();
    if (this.block.node.type === "value") this.closeBlock();
  }

  add(node: BlockContent): void {
    this.closeParagraph();
    this.#flow().push(this.place(node));
  }

  /** The block that was added last, if nothing has come since. */
  lastBlock(): RootContent | undefined {
    return this.inlines.length === 0 ? childrenOf(this.block.node).at(-1) : undefined;
  }

  openBlock(open: OpenBlock & { node: BlockContent }): void {
    this.#assertDepth();
    this.closeParagraph();
    if (open.node.type === "list" || open.node.type === "grid") open.siblings = this.#flow();
    else this.#flow().push(open.node);
    this.place(open.node);
    this.blocks.push(open);
  }

  /** Opens an item, row or cell in the innermost block. */
  openPart(open: OpenBlock & { node: RootContent }): void {
    this.block.siblings?.push(this.block.node as RootContent);
    this.block.siblings = undefined;
    childrenOf(this.block.node).push(this.place(open.node));
    this.blocks.push(open);
  }

  /** Adds a row to the value list that was added last, or starts one. The list is never open: any other block ends it. */
  openValue(node: Value): void {
    this.closeValue();
    this.#assertDepth();
    const siblings = this.#flow();
    const last = siblings.at(-1);
    const list = last?.type === "valueList" ? last : this.place<ValueList>({ type: "valueList", children: [] });
    if (list !== last) siblings.push(list);
    list.children.push(this.place(node));
    this.blocks.push({ node, list });
  }

  /** Opens a block in the middle of a paragraph, which goes on afterwards. */
  interrupt(open: OpenBlock & { node: PhrasingContent }): void {
    this.#assertDepth();
    this.#spacePending = false;
    this.inline(open.node);
    this.blocks.push({ ...open, interrupted: this.inlines });
    this.inlines = [];
  }

  closeBlock(end = this.#input.tokenStart): void {
    this.closeParagraph();
    const open = this.blocks.pop();
    if (!open) return;
    this.extend(open.node, end);
    if (open.list) this.extend(open.list, end);
    if (open.interrupted) {
      this.inlines = open.interrupted;
      this.#spacePending = false;
      this.#afterSpace = false;
    }
  }

  /** Closes everything inside `outer`, with a warning for each block that lacks its end command. */
  closeInside(outer: OpenBlock = this.#root): void {
    this.closeParagraph();
    while (this.block !== outer) {
      const { command, at } = this.block;
      // The manual lets a licence text run to the end of its comment.
      if (command && command !== "legalese") {
        this.#diagnostics.warn(`\\${command} is not closed`, at, `add \\end${command}`);
      }
      this.closeBlock();
      this.closeParagraph();
    }
  }

  /** Where the next block goes. Content ahead of a list's or table's first item goes in front of it. */
  #flow(): RootContent[] {
    if (this.block.node.type === "gridRow") {
      this.openPart({ node: { type: "gridCell", columns: 1, rows: 1, children: [] }, early: true });
    }
    return this.block.siblings ?? childrenOf(this.block.node);
  }

  /** Where the next piece of text goes, after any space that is due. */
  #phrasing(start: number): PhrasingContent[] {
    if (this.inlines.length === 0) {
      this.openParagraph({ node: { type: "paragraph", children: [] }, until: "paragraph" }, undefined, start);
    }
    const children = this.inlines.at(-1)?.node.children ?? [];
    if (this.#spacePending && !this.#afterSpace) this.#append(children, " ", Math.min(this.#contentEnd, start), start);
    this.#spacePending = false;
    return children;
  }

  #append(children: PhrasingContent[], value: string, start: number, end: number): void {
    const last = children.at(-1);
    if (last?.type === "text") {
      last.value += value;
      this.extend(last, end);
    } else {
      children.push(this.place<Text>({ type: "text", value }, start, end));
    }
  }

  #point(offset: number): Point {
    const { line, column } = this.#lines.position(offset);
    return { line, column, offset };
  }

  #assertDepth(): void {
    const depth = this.blocks.reduce((sum, open) => sum + 1 + (open.interrupted?.length ?? 0), this.inlines.length);
    if (depth >= LIMITS.depth) throw tooDeep(this.#input.position());
  }
}

export function tooDeep(position: Position): HelpError {
  return new HelpError("LIMIT_EXCEEDED", `markup is nested more than ${LIMITS.depth} levels deep`, { position });
}
