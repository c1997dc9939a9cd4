import { nearest } from "../base/suggest.ts";
import { asBuffer, decodeMarkup, decodeText } from "../base/text.ts";
import type { HelpEngine } from "../engine/help-engine.ts";
import { describeFile, folderOf } from "./describe.ts";
import { framed, isText, pagePolicy } from "./framed.ts";
import { relinker, relinkMarkup, relinkStyles } from "./links.ts";
import { type Content, Refusal } from "./responses.ts";
import { SANDBOX } from "./shared/sandbox.ts";
import { fileKey, toHelpUrl } from "./shared/urls.ts";

/** `help/` has a file as it is stored, and `view/` as the viewer's frame needs it. */
export function fileContent(engine: HelpEngine, route: "help" | "view", path: string, origin: string): Content {
  const file = describeFile(engine, toHelpUrl(path), "");
  if (!file) throw missingFile(engine, toHelpUrl(path));
  const { url, type } = file;
  const headers = headersFor(type, origin);
  if (route === "view" && isText(type) && !type.endsWith("/xml")) {
    return { body: framed(engine.fileText(url) ?? "", type, path, relinker(engine, path)), type, headers };
  }
  const body = engine.fileData(url) ?? new Uint8Array();
  if (!isText(type)) return { body, type, headers };

  const { text, encoding } = decode(body, type);
  if (/html$|html\+xml$|\/css$/.test(type) && /qthelp:|=\s*["']?\/[^/>]/i.test(text)) {
    const relinked = (type === "text/css" ? relinkStyles : relinkMarkup)(text, relinker(engine, path));
    if (relinked !== text) return { body: relinked, type, headers };
  }
  // Browsers do not read UTF-32.
  if (encoding.startsWith("utf-32")) return { body: text, type, headers };
  return { body, type: `${type}; charset=${encoding}`, headers };
}

export function missingFile(engine: HelpEngine, url: string): Refusal {
  const [, folder = "", ...rest] = fileKey(url).split("/");
  const message = `there is no file ${fileKey(url)}`;
  const owners = engine.registeredDocumentations().filter((manual) => folderOf(engine, manual) === folder);
  if (owners.length === 0) {
    const hint = `no manual here has the folder "${folder}"; it may belong to one that is not installed`;
    return new Refusal(404, message, folder ? hint : undefined);
  }
  const files = owners.flatMap((owner) => engine.files(owner, { filter: "" }));
  const byPath = new Map(files.map((file) => [fileKey(file).split("/").slice(2).join("/"), file]));
  const path = nearest(rest.join("/"), byPath.keys());
  return new Refusal(404, message, path && `did you mean "${path}"?`, path && byPath.get(path));
}

function decode(data: Uint8Array, type: string): { text: string; encoding: string } {
  if (/html|xml/.test(type)) return decodeMarkup(data);
  return decodeText(data, /^@charset "([^"]+)"/.exec(asBuffer(data).toString("latin1", 0, 64))?.[1]);
}

function headersFor(type: string, origin: string): Record<string, string> {
  // Browsers show no PDF in a sandbox; their readers keep it apart from the site.
  if (type === "application/pdf") return {};
  const headers = { "Content-Security-Policy": `sandbox ${SANDBOX}; ${pagePolicy(origin)}` };
  // To a sandboxed page, even its own fonts and modules are foreign. Any site could already run the scripts.
  return /^font\/|javascript$/.test(type) ? { ...headers, "Access-Control-Allow-Origin": "*" } : headers;
}
