import { join } from "node:path";
import { onTestFinished } from "vitest";
import { generateHelp, HelpEngine } from "../../../src/index.ts";
import { folderWith, writeFiles } from "../../support/files.ts";

export const page = (title, body) =>
  `<!DOCTYPE html><html><head><meta charset="utf-8"><title>${title}</title></head><body>${body}</body></html>`;

/** Pages called `0.html`, `1.html` and so on, each with one paragraph and a title that no test looks for. */
export const paragraphs = (...texts) =>
  Object.fromEntries(texts.map((text, number) => [`${number}.html`, page("Leaf", `<p>${text}</p>`)]));

/** Builds `NAME.qch`. A section is `{ files, keywords: { name: ref }, attributes }`. */
export async function manualOf(sections, { name = "kettle", folder = folderWith(), header = "" } = {}) {
  const each = (items, write) => items.map(write).join("");
  const xml = each([sections].flat(), ({ files, keywords = {}, attributes = [] }) => {
    writeFiles(folder, files);
    return `<filterSection>
      ${each(attributes, (attribute) => `<filterAttribute>${attribute}</filterAttribute>`)}
      <keywords>${each(Object.entries(keywords), ([id, ref]) => `<keyword name="${id}" id="${id}" ref="${ref}"/>`)}</keywords>
      <files>${each(Object.keys(files), (file) => `<file>${file}</file>`)}</files>
    </filterSection>`;
  });
  writeFiles(folder, {
    "project.qhp": `<QtHelpProject version="1.0">
      <namespace>org.example.${name}</namespace><virtualFolder>${name}</virtualFolder>${header}${xml}
    </QtHelpProject>`,
  });
  return (await generateHelp(join(folder, "project.qhp"), { output: join(folder, `${name}.qch`) })).output;
}

/** An engine that is closed when the test ends. */
export function open(source, options = {}) {
  const engine = new HelpEngine(source, options);
  onTestFinished(() => engine.close());
  return engine;
}

export const engineWith = async (files, keywords = {}) => open(await manualOf({ files, keywords }));

/** The hits in order, as file names without `.html`, with their anchors. */
export async function found(engine, query, options = {}) {
  const { hits } = await engine.search(query, options);
  return hits.map(({ url }) => url.replace(/.*\//, "").replace(".html", ""));
}

export const marked = ({ text, matches }) => matches.map(({ start, end }) => text.slice(start, end));
