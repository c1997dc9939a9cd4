import type { BlockContent, Heading, Root } from "mdast";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Position } from "../base/errors.ts";
import type { FrontMatter } from "./markdown/front-matter.ts";
import type { Brief, Located, Reference, Target } from "./nodes.ts";
import type { Words } from "./words.ts";

/** A topic or context command, such as `\page`, `\fn`, `\title` or `\ingroup`. */
export interface MetaCommand extends Located {
  /** Without the backslash, after aliases. */
  name: string;
  /** The rest of its line (or lines, while a parenthesis is open), with macros expanded and white space collapsed. */
  argument: string;
  /** The text in brackets before the argument, as in `\deprecated [6.2]` and `\fn [tag]`. */
  option?: string;
}

/** The name that `\deprecated` has among the context commands when its version is still to come. */
export const FUTURE_DEPRECATION = "deprecated later";

export interface Section extends Located {
  /** 1 for `\section1` and for Markdown's `##`. */
  level: number;
  /** As plain text. */
  title: string;
  /** The anchor, without `#`. */
  id: string;
  heading: Heading;
}

/** One documentation comment, or one Markdown page. */
export interface Doc extends Located {
  /** Offsets in the file's text: of the comment's first character, and just past its last. */
  start: number;
  end: number;
  /** The commands that say what is documented, in order: `\page`, `\class`, `\fn`, `\qmlproperty` and so on. */
  topics: MetaCommand[];
  /** The other commands about it, in order: `\title`, `\ingroup`, `\since`, `\internal`, `\meta`, `\nextpage` and so on. */
  context: MetaCommand[];
  tree: Root;
  /** The first `\brief`. It is in the tree too. */
  brief?: Brief;
  /** The text between `\legalese` and `\endlegalese`. It is in the tree too. */
  legalese?: BlockContent[];
  sections: Section[];
  /** From `\target` and `\keyword`. */
  targets: Target[];
  /** The anchors of the tree that are neither sections nor targets, such as those in raw HTML. */
  rawAnchors: string[];
  /** From `\tocentry`: the pages that stand under this one in the contents. */
  contents?: Reference[];
  /** From every `\sa`. */
  seeAlso: Reference[];
  /** The names given to `\a`. */
  parameters: string[];
  /** The names given to `\value`. */
  values: string[];
  /** The names given to `\omitvalue`. */
  omittedValues: string[];
  /** All the settings at the top of a Markdown page. */
  frontMatter?: FrontMatter;
}

/** A `macro.NAME` setting. In its text, U+0001 to U+0007 stand for the parameters `\1` to `\7`. */
export interface Macro {
  /** `macro.NAME`: more markup. */
  text?: string;
  /** `macro.NAME.HTML`: copied to the page as it is. */
  html?: string;
  /** `macro.NAME.match`: a regular expression; the expansion is replaced by what its groups capture. */
  match?: string;
  /** Where it was defined. */
  at?: Position;
}

export interface SourceFile {
  file: string;
  text: string;
}

/** Finds and reads the file that a command names. The parser reports a missing one, and a `HelpError` thrown here. */
export type FileFinder = (name: string, at: Position) => SourceFile | undefined;

export interface QdocOptions {
  diagnostics: Diagnostics;
  macros?: ReadonlyMap<string, Macro>;
  /** `alias.i = e` is the entry `"i"` → `"e"`: the built-in command, then its new name. */
  aliases?: ReadonlyMap<string, string>;
  /** What `\if defined(...)` accepts; each is a regular expression for a whole name. */
  defines?: readonly string[];
  /** Words that are false in `\if`; `0` unless given. */
  falsehoods?: readonly string[];
  /** Words that are never automatic links. */
  ignoreWords?: readonly string[];
  /** 8 unless given. */
  tabSize?: number;
  /** Spaces put before each line of code; 0 unless given. */
  codeIndent?: number;
  /** As before qdoc 6.5, the words after `\inlineimage FILE` describe the picture even without braces. */
  hasBareDescriptions?: boolean;
  /** As before qdoc 6.6, anchors have no hash for the characters that they lose, and keywords lead to a comment's top. */
  hasPlainAnchors?: boolean;
  /** For `\include`. */
  findInclude?: FileFinder;
  /** For `\snippet`, `\quotefile` and `\quotefromfile`. */
  findQuoted?: FileFinder;
  /** The product's version. `\deprecated` with a later one only announces the deprecation. */
  version?: string;
  /** `\internal` hides nothing. */
  showsInternal?: boolean;
  /** Internal: the language of the sentences that `\overload` and `\oldcode` add. */
  words?: Words;
  /** Internal: nodes get no `position`, which takes most of a tree's memory and which only plugins and migration read. */
  omitsPositions?: boolean;
}

export function emptyDoc(at: Position, start: number, end: number): Doc {
  return {
    at,
    start,
    end,
    topics: [],
    context: [],
    tree: { type: "root", children: [] },
    sections: [],
    targets: [],
    rawAnchors: [],
    seeAlso: [],
    parameters: [],
    values: [],
    omittedValues: [],
  };
}
