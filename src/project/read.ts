import { type Diagnostic, Diagnostics } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import { collectionProjectFrom } from "./collection-reader.ts";
import { ElementReader } from "./elements.ts";
import { helpProjectFrom } from "./help-reader.ts";
import type { CollectionProject, HelpProject } from "./model.ts";
import { readXml } from "./xml-reader.ts";

export type AnyProject = { help: HelpProject } | { collection: CollectionProject };

export interface ReadProjectOptions {
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** The root element tells the kind of project, whatever the file's name. */
export function readProject(file: string, diagnostics: Diagnostics, namedAt?: Position): AnyProject {
  const root = readXml(file, diagnostics, namedAt);
  const reader = new ElementReader(diagnostics);
  if (root.name === "QtHelpProject") return { help: helpProjectFrom(root, reader) };
  if (root.name === "QHelpCollectionProject") return { collection: collectionProjectFrom(root, reader) };
  throw new HelpError("INVALID_PROJECT", `the root element <${root.name}> is no Qt help project`, {
    position: root.position,
    hint: "expected <QtHelpProject> or <QHelpCollectionProject>",
  });
}

export function helpProjectOf(project: AnyProject, file: string): HelpProject {
  if ("help" in project) return project.help;
  throw new HelpError("INVALID_PROJECT", "expected a help project, but this is a collection project", {
    position: { file },
  });
}

export function collectionProjectOf(project: AnyProject, file: string): CollectionProject {
  if ("collection" in project) return project.collection;
  throw new HelpError("INVALID_PROJECT", "expected a collection project, but this is a help project", {
    position: { file },
  });
}

/** Reads a `.qhp`. */
export function readHelpProject(file: string, { onDiagnostic }: ReadProjectOptions = {}): HelpProject {
  return helpProjectOf(readProject(file, new Diagnostics(onDiagnostic)), file);
}

/** Reads a `.qhcp`. */
export function readCollectionProject(file: string, { onDiagnostic }: ReadProjectOptions = {}): CollectionProject {
  return collectionProjectOf(readProject(file, new Diagnostics(onDiagnostic)), file);
}
