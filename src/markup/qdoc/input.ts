import type { Position } from "../../base/errors.ts";

/** A stretch of text being read: the comment itself, an included file or the expansion of a macro. */
export interface Frame {
  text: string;
  index: number;
  locate(index: number): Position;
  /** The macro or include that it came from. */
  name?: string;
  /** The frame in which that macro or include was called. */
  caller?: Frame;
}

/** The characters of a comment, with macros and includes read in place of their calls. */
export class Input {
  /** The offset in the comment's file of the token being read. Within an expansion, that of the outermost call. */
  tokenStart: number;
  readonly #base: number;
  readonly #root: Frame;
  readonly #suspended: Frame[] = [];
  #frame: Frame;

  /** `base` is the offset of the frame's text in its file. */
  constructor(root: Frame, base: number) {
    this.#root = root;
    this.#frame = root;
    this.#base = base;
    this.tokenStart = base;
  }

  /** The frame that holds the next character. */
  get frame(): Frame {
    while (this.#frame.index >= this.#frame.text.length && this.#suspended.length > 0) {
      this.#frame = this.#suspended.pop() ?? this.#root;
    }
    return this.#frame;
  }

  /** How far the comment's own file has been read. */
  get offset(): number {
    return this.#base + this.#root.index;
  }

  /** The next character, or the empty string at the end. */
  peek(): string {
    const { text, index } = this.frame;
    return text.charAt(index);
  }

  next(): string {
    const char = this.peek();
    this.#frame.index += char.length;
    return char;
  }

  /** Tries a sticky pattern at the next character. A match does not reach beyond one frame. */
  lookingAt(pattern: RegExp): RegExpExecArray | undefined {
    const { text, index } = this.frame;
    pattern.lastIndex = index;
    return pattern.exec(text) ?? undefined;
  }

  /** Like `lookingAt`, and moves past the match. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.lookingAt(pattern);
    if (match) this.#frame.index += match[0].length;
    return match;
  }

  /** Puts back the characters that were read last. */
  unread(text: string): void {
    const frame = this.#frame;
    if (frame.text.endsWith(text, frame.index)) frame.index -= text.length;
    else this.push({ text, index: 0, locate: () => frame.locate(frame.index), caller: frame });
  }

  push(frame: Frame): void {
    this.#suspended.push(this.#frame);
    this.#frame = frame;
  }

  /** Gives up on the expansions being read, and goes on after the outermost call. */
  abandonExpansions(): void {
    this.#suspended.length = 0;
    this.#frame = this.#root;
  }

  startToken(): void {
    if (this.frame === this.#root) this.tokenStart = this.offset;
  }

  position(): Position {
    const { frame } = this;
    return frame.locate(frame.index);
  }
}
