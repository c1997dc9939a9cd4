import { type Diagnostics, toDiagnostic } from "../base/diagnostics.ts";
import { HelpError } from "../base/errors.ts";
import { withManual } from "../store/manual-file.ts";
import type { AssistantSettings } from "../store/settings.ts";
import { type CheckedManual, LinkChecker } from "./link-checker.ts";

export interface ManualToCheck extends Omit<CheckedManual, "manual"> {
  file: string;
}

export interface CollectionToCheck {
  file: string;
  settings: AssistantSettings;
}

/** Checks manuals as a reader meets them: together, and with the pages that their collection opens. */
export function checkManuals(
  manuals: ManualToCheck[],
  collection: CollectionToCheck | undefined,
  diagnostics: Diagnostics,
): void {
  const opened: CheckedManual[] = [];
  for (const { file, label, sources } of manuals) {
    try {
      // Its list of files is read now, so that damage there is not met while following another manual's link.
      opened.push({ manual: withManual(file, (manual) => manual.files() && manual), label, sources });
    } catch (error) {
      if (!(error instanceof HelpError)) throw error;
      diagnostics.add(toDiagnostic(error));
    }
  }
  try {
    const checker = new LinkChecker(opened, diagnostics);
    if (collection) {
      const { startPage = "", homePage = "" } = collection.settings;
      // Assistant stores the pages that were open under the start page's key, joined by "|".
      for (const url of startPage.split("|")) checker.check(url, "the start page", url, { file: collection.file });
      checker.check(homePage, "the home page", homePage, { file: collection.file });
    }
    checker.run();
  } finally {
    for (const { manual } of opened) manual.close();
  }
}
