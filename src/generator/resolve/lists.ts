/** Finds what `\generatelist`, `\annotatedlist` and `\sincelist` are to list. */

import { append, groupBy } from "../../base/collections.ts";
import { withLinks } from "../../markup/links.ts";
import type { GeneratedList } from "../../markup/nodes.ts";
import { plainText } from "../../markup/text.ts";
import { nodesIn } from "../../markup/tree.ts";
import { addressOf, hrefOf, pageOf, seenFrom } from "../model/addresses.ts";
import type { Listing } from "../model/text.ts";
import {
  type CollectionKind,
  isClass,
  isCollection,
  isPublished,
  isQmlType,
  type Topic,
  type TopicKind,
  withDescendants,
} from "../model/topic.ts";
import type { Library } from "../read/library/library.ts";
import { linkHooks } from "./hooks.ts";
import type { Resolving } from "./resolving.ts";

interface ListRequest {
  resolving: Resolving;
  node: GeneratedList;
  from: Topic;
  /** What follows the list's name. */
  argument: string;
}

type Lister = (request: ListRequest) => Listing | undefined;
type Selection = (request: ListRequest) => Topic[];
type TopicTest = (topic: Topic) => boolean;

/** Reading the members of every other manual's classes is slow, and few classes are nested. */
const isScope: TopicTest = ({ origin, kind }) => !origin || kind === "namespace";
const isCurrent: TopicTest = ({ status }) => status !== "deprecated";
const isAttribution: TopicTest = (topic) => topic.kind === "page" && topic.traits.isAttribution === true;
const hasObsoleteMembers: TopicTest = (topic) =>
  isCurrent(topic) && topic.children.some((member) => !isCurrent(member) && isPublished(member));

function isKind(kind: TopicKind): TopicTest {
  return (topic) => topic.kind === kind;
}

/** The topics of all manuals that pass a test. */
function where(test: TopicTest): Selection {
  return ({ resolving: { library } }) =>
    withDescendants([...library.topics, ...library.foreignTopics()], isScope).filter(
      (topic) => test(topic) && isPublished(topic),
    );
}

/** The members of the group or module that the list's argument names. */
function membersOf(kind: CollectionKind, test: TopicTest = () => true): Selection {
  return ({ resolving, argument }) => resolving.library.members(kind, argument).filter(test);
}

function annotated(select: Selection): Lister {
  return (request) => ({ shape: "annotated", topics: select(request), descending: request.node.descending });
}

function alphabetical(select: Selection, options: { obsoleteMembers?: true; isShort?: true } = {}): Lister {
  return (request) => ({ shape: "alphabetical", topics: select(request), prefix: request.argument, ...options });
}

function shaped(shape: "byManual" | "classHierarchy" | "functionIndex", select: Selection): Lister {
  return (request) => ({ shape, topics: select(request) });
}

const LISTS = new Map<string, Lister>(
  Object.entries({
    annotatedclasses: annotated(where(isClass)),
    annotatedexamples: shaped("byManual", where(isKind("example"))),
    annotatedattributions: shaped("byManual", where(isAttribution)),
    attributions: annotated(where(isAttribution)),
    namespaces: annotated(where(isKind("namespace"))),
    overviews: annotated(where(isKind("group"))),
    modules: annotated(where(isKind("module"))),
    "cpp-modules": annotated(where(isKind("module"))),
    "qml-modules": annotated(where(isKind("qmlmodule"))),
    classes: alphabetical(where(isClass)),
    qmltypes: alphabetical(where(isQmlType)),
    qmlbasictypes: alphabetical(where(isKind("qmlbasictype"))),
    qmlvaluetypes: alphabetical(where(isKind("qmlbasictype"))),
    obsoleteclasses: alphabetical(
      where((topic) => isClass(topic) && !isCurrent(topic)),
      { isShort: true },
    ),
    obsoleteqmltypes: alphabetical(
      where((topic) => topic.kind === "qmlclass" && !isCurrent(topic)),
      { isShort: true },
    ),
    obsoletecppmembers: alphabetical(
      where((topic) => isClass(topic) && hasObsoleteMembers(topic)),
      { obsoleteMembers: true, isShort: true },
    ),
    obsoleteqmlmembers: alphabetical(
      where((topic) => topic.kind === "qmlclass" && hasObsoleteMembers(topic)),
      { obsoleteMembers: true, isShort: true },
    ),
    classesbymodule: annotated(membersOf("module", (topic) => isClass(topic) || topic.kind === "namespace")),
    qmltypesbymodule: annotated(membersOf("qmlmodule", isKind("qmlclass"))),
    jstypesbymodule: annotated(membersOf("qmlmodule", isKind("qmlclass"))),
    qmlbasictypesbymodule: annotated(membersOf("qmlmodule", isKind("qmlbasictype"))),
    qmlvaluetypesbymodule: annotated(membersOf("qmlmodule", isKind("qmlbasictype"))),
    groupsbymodule: annotated(membersOf("group")),
    classhierarchy: shaped("classHierarchy", where(isClass)),
    functionindex: shaped("functionIndex", functions),
    examplefiles: ofExample(exampleFiles),
    exampleimages: ofExample(exampleImages),
    legalese,
    related,
  }),
);

const argumentOf = (node: GeneratedList): string => node.argument.replace(/^\{(.*)\}$/, "$1").trim();

export function listingFor(resolving: Resolving, node: GeneratedList, from: Topic): Listing | undefined {
  // The frame gives every page its table of contents.
  if (node.command === "tableofcontents") return undefined;
  if (node.command === "sincelist") return addedIn(argumentOf(node), resolving.library);
  const [, name = "", argument = ""] = /^(\S*)\s*(.*)$/.exec(argumentOf(node)) ?? [];
  const lister = node.command === "generatelist" ? LISTS.get(name) : undefined;
  if (lister) return lister({ resolving, node, from, argument });

  const topics = groupMembers(resolving, node);
  if (topics.length === 0) warnOfEmptyGroup(resolving, node);
  return { shape: node.command === "annotatedlist" ? "annotated" : "bullets", topics, descending: node.descending };
}

export function groupMembers({ library }: Resolving, node: GeneratedList): Topic[] {
  return library.members("group", argumentOf(node));
}

function warnOfEmptyGroup({ library, targets, diagnostics }: Resolving, node: GeneratedList): void {
  const group = argumentOf(node);
  const known = (): string[] => [...library.topics.flatMap((topic) => topic.groups), ...LISTS.keys()];
  const hint = targets.suggestions.hint(group, LISTS, known) ?? `a topic joins it with \\ingroup ${group}`;
  diagnostics.warn(`\\${node.command} finds nothing in the group "${group}"`, node.at, hint);
}

const dated = new WeakMap<Library, Map<string | undefined, Topic[]>>();

/** `Qt 5.2` gives `5.2`. */
function versionIn(since: string | undefined): string | undefined {
  return since?.slice(since.lastIndexOf(" ") + 1);
}

/** The topics that each version added, or added values to. A manual has a list for each of many versions. */
function datedTopics(library: Library): Map<string | undefined, Topic[]> {
  const known = dated.get(library);
  if (known) return known;
  const byVersion = new Map<string | undefined, Topic[]>();
  for (const topic of withDescendants([...library.topics, ...library.foreignTopics()])) {
    if ((topic.since === undefined && topic.kind !== "enum") || !isPublished(topic)) continue;
    const dates = [topic, ...(topic.kind === "enum" ? valuesOf(topic) : [])].map(({ since }) => versionIn(since));
    for (const version of new Set(dates)) append(byVersion, version, topic);
  }
  dated.set(library, byVersion);
  return byVersion;
}

function addedIn(version: string, library: Library): Listing {
  const isThen = (since: string | undefined): boolean => versionIn(since) === version;
  const all = datedTopics(library).get(version) ?? [];
  const added = all.filter(({ since }) => isThen(since));
  // An index has a related function twice: at the top, and under its class.
  const topics = [...new Map(added.map((topic) => [`${topic.name} ${addressOf(topic)}`, topic])).values()];
  const values = all
    .filter(({ kind, since }) => kind === "enum" && !isThen(since))
    .flatMap((owner) => valuesOf(owner).flatMap(({ name, since }) => (isThen(since) ? [{ owner, name }] : [])));
  return { shape: "since", topics, values };
}

/** This manual's comments say when a value was added, and another manual's `.index` does. */
function valuesOf({ doc, values = [] }: Topic): { name: string; since?: string }[] {
  return doc ? nodesIn(doc.tree).filter((node) => node.type === "value") : values;
}

/** Every current C++ function but constructors and destructors. */
function functions(request: ListRequest): Topic[] {
  const scopes = where((topic) => topic.genus === "cpp" && !topic.parent)(request);
  return withDescendants(scopes).filter(
    (topic) =>
      topic.kind === "function" &&
      isPublished(topic) &&
      isCurrent(topic) &&
      topic.name.replace("~", "") !== topic.parent?.name,
  );
}

function related({ resolving, node, from }: ListRequest): Listing | undefined {
  if (isCollection(from)) {
    const topics = resolving.library.members(from.kind as CollectionKind, from.name);
    return { shape: "annotated", topics, descending: node.descending };
  }
  resolving.diagnostics.warn(
    "\\generatelist related lists the members of a \\group or \\module, and this is neither",
    node.at,
  );
  return undefined;
}

/** Each licence once, with the topics that it covers. */
function legalese({ resolving, from }: ListRequest): Listing {
  const covered = withDescendants(resolving.library.topics).filter(
    (topic) => topic.doc?.legalese && isPublished(topic),
  );
  const byText = groupBy(covered, ({ doc }) => plainText(doc?.legalese ?? []));
  const hooks = linkHooks(resolving, from);
  const licences = [...byText.values()].map((topics) => ({
    text: withLinks(topics[0]?.doc?.legalese ?? [], hooks),
    topics,
  }));
  return { shape: "legalese", licences };
}

/** The argument of such a list is a regular expression for the names to show. */
function ofExample(list: (resolving: Resolving, example: Topic, pattern: RegExp) => Listing): Lister {
  return ({ resolving, node, from, argument }) => {
    const { diagnostics } = resolving;
    const [name] = argumentOf(node).split(/\s/);
    if (from.kind !== "example") diagnostics.warn(`\\generatelist ${name} belongs in an \\example`, node.at);
    try {
      return list(resolving, from, new RegExp(argument));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      diagnostics.warn(`"${argument}" is not a regular expression`, node.at);
      return undefined;
    }
  };
}

export function exampleFiles({ examples }: Resolving, example: Topic, pattern = /./): Listing {
  const topics = (examples.get(example)?.files ?? []).map(({ topic }) => topic);
  return { shape: "exampleFiles", topics: topics.filter(({ name }) => pattern.test(name)) };
}

export function exampleImages({ examples, attachments }: Resolving, example: Topic, pattern = /./): Listing {
  const wanted = (examples.get(example)?.images ?? []).filter(({ name }) => pattern.test(name));
  const images = wanted.map(({ file, name }) => {
    const withoutDots = name.replace(/(^|\/)\.\.?(?=\/)/g, "$1_");
    const copy = attachments.add(file, `images/used-in-examples/${withoutDots}`);
    return { name, address: seenFrom(pageOf(example), hrefOf(copy)) };
  });
  return { shape: "exampleImages", images };
}
