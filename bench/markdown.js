// Builds the pages of darktable's manual with qhelp, MkDocs and Hugo.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fresh } from "./inputs.js";
import { coldBuild, cost, heading, race, rebuild, row, timeProcess } from "./measure.js";

const SHORTCODE = /\{\{[<%].*?[>%]\}\}/g;
const PICTURE = /!\[[^\]]*\]\([^)]*\)/g;
export const EDITED_PAGE = "module-reference/processing-modules/exposure.md";

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/**
 * Copies the pages without their shortcodes and pictures, and returns the new folder. A folder's own page is named
 * `indexName`, since the tools differ in that.
 */
export function darktablePages(sources, name, indexName = "index.md") {
  const [content, folder] = [join(sources, "dtdocs/content"), join(fresh(name), "pages")];
  for (const page of readdirSync(content, { recursive: true }).filter((file) => file.endsWith(".md"))) {
    const text = readFileSync(join(content, page), "utf8").replace(SHORTCODE, "").replace(PICTURE, "");
    write(join(folder, page.replace(/_index\.md$/, indexName)), text.replaceAll("_index.md", indexName));
  }
  return folder;
}

/** MkDocs' own theme puts the whole site's navigation on every page. The plain one shows only the page. */
function mkdocs(sources, { isPlain = false } = {}) {
  const site = dirname(darktablePages(sources, isPlain ? "plain-mkdocs" : "mkdocs"));
  const theme = isPlain ? "theme: { name: null, custom_dir: theme }\nplugins: []\n" : "";
  write(join(site, "mkdocs.yml"), `site_name: darktable\ndocs_dir: pages\n${theme}`);
  write(join(site, "theme/main.html"), "<!DOCTYPE html><title>{{ page.title }}</title>{{ page.content }}\n");
  return () => timeProcess(["mkdocs", "build", "-q", "-f", join(site, "mkdocs.yml"), "-d", fresh("site")]);
}

/** Hugo has no theme of its own, so it gets the least that shows a page. */
function hugo(sources) {
  const site = dirname(darktablePages(sources, "hugo", "_index.md"));
  write(join(site, "config.toml"), 'title = "darktable"\ncontentDir = "pages"\n');
  const layout = "<!DOCTYPE html><title>{{ .Title }}</title><h1>{{ .Title }}</h1>{{ .Content }}\n";
  for (const kind of ["single", "list"]) write(join(site, `layouts/_default/${kind}.html`), layout);
  return () => timeProcess(["hugo", "--quiet", "-s", site, "-d", fresh("site")]);
}

export function markdown({ sources }) {
  if (!sources) {
    console.log("\nThe Markdown rows need --sources DIR, a folder with dtdocs/.");
    return;
  }
  const pages = darktablePages(sources, "darktable");
  const edited = (round) => {
    appendFileSync(join(pages, EDITED_PAGE), `\nEdit number ${round}.\n`);
    return rebuild(pages);
  };
  // The cache then has nothing of this project, but has qhelp's compiled code.
  const copy = darktablePages(sources, "darktable-copy");
  const asSecondProject = () => {
    fresh("out");
    return rebuild(copy);
  };
  const contestants = [
    mkdocs(sources),
    mkdocs(sources, { isPlain: true }),
    hugo(sources),
    () => coldBuild(pages),
    edited,
    asSecondProject,
  ];
  const [byMkdocs, byPlainMkdocs, byHugo, first, again, second] = race(9, contestants);
  const against = (name, other, own) => row(name, cost(other), cost(own), own.seconds / other.seconds);
  heading("darktable's manual", "The other", "qhelp", "Ratio");
  against("Against MkDocs, with its own theme", byMkdocs, first);
  against("Against MkDocs, with a one-line theme", byPlainMkdocs, first);
  against("Against Hugo, with a one-line theme", byHugo, first);
  against("After one edit, against the first build", first, again);
  against("After one edit, against a first build that finds qhelp's code compiled", second, again);
}
