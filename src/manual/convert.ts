import type { Diagnostics } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import type { Keyword } from "../project/model.ts";
import type { Write } from "./output.ts";

export interface PageSource {
  /** As the help project lists it. */
  name: string;
  file: string;
  position?: Position;
}

export interface ConvertOptions {
  /** The help project's folder. Images are taken only from inside it. */
  root: string;
  /** The names of the project's other files, which pages may link to and use. */
  otherFiles: Iterable<string>;
  diagnostics: Diagnostics;
  write: Write;
}

export interface ConvertedSource {
  /** Its pages, with the style sheet and the images that they use. */
  files: string[];
  /** Where a reference to the source leads. */
  page: string | undefined;
  keywords: Keyword[];
}

/** Compiles the qdoc and Markdown files that a help project lists. */
export async function convertPages(
  _sources: PageSource[],
  _options: ConvertOptions,
): Promise<Map<string, ConvertedSource>> {
  throw new HelpError("USAGE", "pages cannot be compiled yet");
}
