/** Connects the markup of one topic to the rest of the manual. */

import { basename } from "node:path";
import { splitAnchor } from "../../base/paths.ts";
import { hasScheme } from "../../base/url.ts";
import type { LinkHooks } from "../../markup/links.ts";
import type { CodeLinker, Picture, Reference } from "../../markup/nodes.ts";
import { plainText } from "../../markup/text.ts";
import { addressOf, hrefOf, pageOf, seenFrom } from "../model/addresses.ts";
import { withoutQualifier } from "../model/qml-names.ts";
import { type Destination, displayName, type Topic, type TopicKind } from "../model/topic.ts";
import { copyFile, findFileAddress, findPage, resolveAddress } from "./local.ts";
import type { Resolving } from "./resolving.ts";
import { placeIn } from "./targets.ts";
import { settleWikiLink } from "./wiki-links.ts";

const TYPE_KINDS: TopicKind[] = ["class", "struct", "union", "namespace", "enum", "typedef", "alias"];

export function linkHooks(resolving: Resolving, from: Topic): LinkHooks {
  const page = pageOf(from);
  const linkTo = (to: Topic | Destination | undefined): { url: string } | undefined =>
    to && { url: seenFrom(page, addressOf(to)) };
  const trademarks = resolving.settings.navigation.trademarksPage;
  let namesInCode: Map<string, { url: string } | undefined> | undefined;
  return {
    reference(node) {
      if (/^(\w+:\/\/|mailto:|file:)/.test(node.target)) return { url: node.target };
      const to = findReference(resolving, node, from);
      const address = to ? addressOf(to) : findFileAddress(resolving, node.target, node.at, from, "link");
      if (address === undefined) {
        resolving.diagnostics.warn(
          `cannot link to "${node.target}"`,
          node.at,
          resolving.targets.suggest(node.target, from),
        );
        return undefined;
      }
      return {
        url: seenFrom(page, address),
        text: to && node.target === "" && plainText(node) === "" ? displayName(to.topic) : undefined,
      };
    },
    autoLink({ value, at }) {
      const to = resolving.targets.findWord(value, from);
      if (!to && resolving.settings.checksAutoLinks) {
        resolving.diagnostics.warn(`cannot link the word "${value}"`, at, "if it names nothing, add it to ignorewords");
      }
      // Prose that merely mentions something obsolete does not send its readers there.
      const discouraged = to?.topic.status === "deprecated" && from.status !== "deprecated" && from.parent !== to.topic;
      return discouraged ? undefined : linkTo(to);
    },
    codeLink(name, kind, language) {
      // A listing names the same few types again and again.
      const key = `${kind} ${language} ${name}`;
      namesInCode ??= new Map();
      if (!namesInCode.has(key)) namesInCode.set(key, linkTo(findInCode(resolving, name, kind, language, from)));
      return namesInCode.get(key);
    },
    url(url, at, kind) {
      if (url === "") return undefined;
      const address = resolveAddress(resolving, url, at, from, kind);
      if (address === undefined) return undefined;
      return url.startsWith("#") ? `#${splitAnchor(address)[1]}` : seenFrom(page, address);
    },
    wikiLink: (node) => settleWikiLink(resolving, node, from),
    picture(node) {
      const name = hasScheme(node.file) ? undefined : copyPicture(resolving, node);
      return name === undefined ? /^https?:.*/.exec(node.file)?.[0] : seenFrom(page, hrefOf(name));
    },
    trademarksUrl: trademarks ? linkTo(resolving.targets.find(trademarks))?.url : undefined,
  };
}

function findInCode(
  { library }: Resolving,
  name: string,
  kind: Parameters<CodeLinker>[1],
  language: string,
  from: Topic,
): Topic | undefined {
  if (kind === "function") return library.findTopic(name, { from, genus: "cpp", kinds: ["function"] });
  if (kind === "header")
    return library.findTopic(`<${name}>`) ?? library.findTopic(name, { kinds: ["class", "module"] });
  const query = { from, kinds: language === "qml" ? (["qmlclass"] as const) : TYPE_KINDS };
  return [name, ...withoutQualifier(name, from)].map((each) => library.findTopic(each, query)).find(Boolean);
}

/** Besides all that qdoc takes, a link may give the path of a source file, such as `guide.md`. */
export function findReference(
  resolving: Resolving,
  { target, genus, module, at }: Reference,
  from: Topic,
): Destination | undefined {
  // Qt 4 tells QML names from C++ ones as in `QML:Item`.
  const qmlName = /^QML:(\w.*)/.exec(target)?.[1];
  const found = resolving.targets.find(qmlName ?? target, { from, genus: qmlName ? "qml" : genus, module });
  if (found || !/\.(html?|md|markdown|qdoc)(#|$)/i.test(target)) return found;
  const page = findPage(resolving, target, at, from);
  return page?.anchor ? placeIn(page.topic, page.anchor.id) : page;
}

function copyPicture(resolving: Resolving, { file: name, alt, at }: Picture): string | undefined {
  const { settings, diagnostics } = resolving;
  const { finder } = settings;
  const file = finder.image(name, at);
  const copy = file && copyFile(resolving, file, settings.imageFolder);
  if (settings.checksDescriptions && alt === "") {
    diagnostics.warn(`the image "${name}" has no description`, at, "put one in braces after its name");
  }
  if (file && !copy) {
    diagnostics.warn(
      `cannot use the image "${name}": it is outside the manual's folder`,
      at,
      "move it into the folder",
    );
  } else if (!file) {
    const place = settings.root === undefined ? "in imagedirs" : 'beside the page and in "images"';
    const hint =
      resolving.targets.suggestions.hint(basename(name), finder, () => finder.images().keys()) ??
      `images are looked for ${place}`;
    diagnostics.warn(`cannot find the image "${name}"`, at, hint);
  }
  return copy;
}
