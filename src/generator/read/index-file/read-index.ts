/** Reads another manual's `.index` file. A topic's members are parsed only when a link needs them. */

import { type Diagnostics, toDiagnostic } from "../../../base/diagnostics.ts";
import { HelpError } from "../../../base/errors.ts";
import type { ReadSettings } from "../../config/settings.ts";
import { Catalog } from "../library/catalog.ts";
import { headOf, plainBytes, textAt } from "./index-bytes.ts";
import { topicOf } from "./indexed-topic.ts";
import { type SkimmedTag, skim } from "./skim.ts";
import { attributesOf } from "./tags.ts";

type BaseOfManual = ReadSettings["baseOfManual"];

/** A damaged index costs the links into that manual, not the build. `skimmed` is what another thread has found in it. */
export function readIndex(
  file: string,
  baseOfManual: BaseOfManual,
  diagnostics: Diagnostics,
  skimmed?: SkimmedTag[],
): Catalog | undefined {
  try {
    return catalogOf(file, baseOfManual, diagnostics, skimmed);
  } catch (error) {
    if (!(error instanceof HelpError)) throw error;
    diagnostics.add(toDiagnostic(error, "warning"));
    return undefined;
  }
}

function catalogOf(
  file: string,
  baseOfManual: BaseOfManual,
  diagnostics: Diagnostics,
  skimmed?: SkimmedTag[],
): Catalog {
  const bytes = plainBytes(file, diagnostics);
  const head = headOf(bytes);
  if (!head) throw new HelpError("INVALID_PROJECT", "this is not an index file", { position: { file } });
  const { url = "", project = "", indexTitle = "" } = attributesOf(head.line);
  const catalog = new Catalog({ name: project.toLowerCase(), base: baseOfManual(file, url), indexTitle });
  const read = (from: number, to: number): string => textAt(bytes, from, to - from);
  for (const tag of skimmed ?? skim(bytes, head.end)) {
    const topic = topicOf(tag, tag.places, read, catalog);
    if (topic) catalog.addName(topic);
  }
  return catalog;
}
