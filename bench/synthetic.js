import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatHelpProject } from "../dist/src/index.js";
import { fresh } from "./inputs.js";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Text with a vocabulary of 4,096 words, the same in every run. */
export function words(count, seed) {
  let state = seed + 1;
  return times(count, () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return `w${(state >>> 20).toString(36)}`;
  }).join(" ");
}

/** Writes a help project whose pages have about `pageWords` words, and returns the `.qhp`. */
export function helpProject(name, { files, keywords, pageWords }) {
  const folder = fresh(name);
  for (let n = 0; n < files; n++) {
    writeFileSync(join(folder, `p${n}.html`), `<title>Page ${n}</title><p>${words(pageWords, n)}</p>`);
  }
  const section = {
    filterAttributes: ["all"],
    contents: times(files, (n) => ({ title: `Page ${n}`, ref: `p${n}.html`, children: [] })),
    keywords: times(keywords, (n) => ({
      name: `member${n}`,
      id: `${name}::member${n}`,
      ref: `p${n % files}.html#m${n}`,
    })),
    files: times(files, (n) => ({ path: `p${n}.html` })),
  };
  const project = {
    namespace: `org.bench.${name}`,
    virtualFolder: "doc",
    metaData: {},
    customFilters: [],
    filterSections: [section],
  };
  writeFileSync(join(folder, "help.qhp"), formatHelpProject(project));
  return join(folder, "help.qhp");
}

/** Writes a qdoc manual in which every section links to another, and returns the `.qdocconf`. */
export function qdocManual(name, { pages, sections }) {
  const folder = fresh(name);
  for (let page = 0; page < pages; page++) {
    const body = times(sections, (n) => {
      const link = `\\l {Part ${(page + 1) % pages}.${(n * 7) % sections}}`;
      return `\\section1 Part ${page}.${n}\n\n${words(60, page + n)} \\e {see} ${link}.\n\n\\list\n\\li one\n\\li \\c two\n\\endlist\n`;
    });
    writeFileSync(
      join(folder, `p${page}.qdoc`),
      `/*!\n\\page p${page}.html\n\\title Page ${page}\n\n${body.join("\n")}*/\n`,
    );
  }
  writeFileSync(join(folder, "manual.qdocconf"), "project = Bench\nsourcedirs = .\n");
  return join(folder, "manual.qdocconf");
}
