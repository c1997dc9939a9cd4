import { toHtml } from "hast-util-to-html";
import { type Child, h } from "hastscript";
import { packageFile } from "../base/package.ts";
import { readBytes } from "../base/text.ts";
import type { Answers, Site } from "./shared/api.ts";

const ICON = { file: "assets/viewer/icon.svg", type: "image/svg+xml" };

/** The viewer's own files, by their name below `assets/`. */
export const ASSETS: ReadonlyMap<string, { file: string; type: string }> = new Map([
  ["viewer.js", { file: "dist/browser/viewer.js", type: "text/javascript" }],
  ["frame.js", { file: "dist/browser/frame.js", type: "text/javascript" }],
  ["viewer.css", { file: "dist/browser/viewer.css", type: "text/css" }],
  ["icon.svg", ICON],
]);

export function readAsset({ file }: { file: string }): Buffer {
  return readBytes(packageFile(file));
}

/** In the page itself, so that it holds on a static host too. WebAssembly is for that site's search. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
].join("; ");

/**
 * The viewer's page. Every address in it is relative, so it works under any path. A server adds the `answers` to the
 * page's first requests, which saves waiting for each in turn.
 */
export function shellPage({ title, icon }: Site, answers?: Answers): string {
  const head = [
    // Browsers would fetch an icon's file again at every change of the address.
    h("link", { rel: "icon", href: icon ?? `data:image/svg+xml;base64,${readAsset(ICON).toString("base64")}` }),
    h("link", { rel: "stylesheet", href: "assets/viewer.css" }),
    h("script", { type: "module", src: "assets/viewer.js" }),
  ];
  const notice = h("noscript", h("p", "The viewer needs JavaScript."));
  return page(title, head, [h("div#app", { dataAnswers: answers && JSON.stringify(answers) }), notice]);
}

/** For a reader who has come to an address outside the viewer's page. */
export function errorPage(heading: string, lines: string[], link: { text: string; href: string }): string {
  const style = h(
    "style",
    "body { font: 16px/1.6 system-ui, sans-serif; max-width: 40rem; margin: 15vh auto; padding: 0 1.5rem }",
  );
  return page(
    heading,
    [style],
    [h("h1", heading), ...lines.map((line) => h("p", line)), h("p", h("a", { href: link.href }, link.text))],
  );
}

function page(title: string, head: Child[], body: Child[]): string {
  const metadata = [
    h("meta", { charSet: "utf-8" }),
    h("meta", { httpEquiv: "Content-Security-Policy", content: POLICY }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "color-scheme", content: "light dark" }),
    h("title", title),
  ];
  return toHtml([{ type: "doctype" }, h("html", { lang: "en" }, h("head", metadata, ...head), h("body", ...body))]);
}
