import type { Diagnostics } from "../base/diagnostics.ts";
import { HelpError } from "../base/errors.ts";
import type { HelpProject } from "../project/model.ts";
import type { Write } from "./output.ts";

export interface GenerateOptions {
  /** Where the `.index` files of the manuals in `depends` are. */
  indexDirectories?: readonly string[];
  namespace?: string;
  /** The output folder, which is never input. */
  exclude?: string;
  diagnostics: Diagnostics;
  write: Write;
}

export interface GeneratedManual {
  /** The base name for its `.qch` and `.qhc`. */
  name: string;
  project: HelpProject;
  /** The name that the help project should have among the written files. */
  projectFile: string;
  /** The files and folders that it was made from. */
  inputs: string[];
}

/** Writes the pages, assets and `.index` of a `.qdocconf` project or of a plain folder. */
export async function generateManual(_source: string, _options: GenerateOptions): Promise<GeneratedManual> {
  throw new HelpError("USAGE", "manuals cannot be generated yet");
}
