/** Finds C++ and QML names as their languages do: in the topic, its bases, the scopes around it, and then globally. */

import { append } from "../../../base/collections.ts";
import { type Genus, isClass, isPublished, type Topic, type TopicKind } from "../../model/topic.ts";
import type { Catalog } from "./catalog.ts";

export interface NameQuery {
  /** Where the name stands: its members, those of its bases, and then the scopes around it come first. */
  from?: Topic;
  genus?: Genus;
  /** Search only the manual of this project, in lower case. */
  module?: string;
}

export interface TopicQuery extends NameQuery {
  kinds?: readonly TopicKind[];
  /** Also find this manual's internal topics. */
  internal?: boolean;
}

type Acceptance = (topic: Topic) => boolean;

export class Scopes {
  readonly #catalogs: () => Iterable<Catalog>;
  #members = new WeakMap<Topic, { count: number; byName: Map<string, Topic[]> }>();
  /** Topics may still be added until `freeze`, so bases are remembered only from then on. */
  #bases: WeakMap<Topic, Topic[]> | undefined;
  readonly #resolving = new Set<Topic>();

  constructor(catalogs: () => Iterable<Catalog>) {
    this.#catalogs = catalogs;
  }

  freeze(): void {
    this.#bases = new WeakMap();
    // An enum that was looked up while its own values were worked out had none yet.
    this.#members = new WeakMap();
  }

  /** The topics, such as overloads, that a path names in the nearest scope around `from` that has any. */
  around(from: Topic | undefined, path: readonly string[], accepts: Acceptance): Topic[] {
    for (let scope = from; scope; scope = scope.parent) {
      const found = this.#within(scope, path, accepts);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The topics that a path names at the top of a manual. Those of the language and QML module of `from` come first. */
  global(catalog: Catalog, path: readonly string[], accepts: Acceptance, from?: Topic): Topic[] {
    const first = path[0] ?? "";
    const named = catalog.named(first);
    const found = named.length > 0 ? this.#descend(byKinship(named, from), path.slice(1), accepts) : [];
    if (found.length > 0 || path.length < 2) return found;
    // Qt 4 and early Qt 5 put the version into the module's name, as in `QtQuick2::Item`.
    const inModule = ({ qmlModule }: Topic): boolean =>
      qmlModule === first || qmlModule === first.replace(/ ?[\d.]+$/, "");
    return this.#descend(catalog.named(path[1] ?? "").filter(inModule), path.slice(2), accepts);
  }

  find(name: string, { from, genus, module, kinds, internal }: TopicQuery, except?: Topic): Topic | undefined {
    const path = splitPath(name);
    const accepts: Acceptance = (topic) =>
      topic !== except &&
      (!genus || topic.genus === genus) &&
      (kinds ? kinds.includes(topic.kind) : topic.genus !== "doc") &&
      (isPublished(topic) || (internal === true && !topic.origin));
    const near = module || name.startsWith("::") ? undefined : best(this.around(from, path, accepts));
    if (near) return near;
    for (const catalog of this.#catalogs()) {
      if (module && catalog.origin && catalog.origin.name !== module) continue;
      const found = best(this.global(catalog, path, accepts, from));
      if (found) return found;
    }
    return undefined;
  }

  bases(topic: Topic): Topic[] {
    const known = this.#bases?.get(topic);
    if (known || !topic.bases || this.#resolving.has(topic)) return known ?? [];
    this.#resolving.add(topic);
    const kinds =
      topic.genus === "qml" ? (["qmlclass", "qmlbasictype"] as const) : (["class", "struct", "union"] as const);
    const query = { from: topic.genus === "qml" ? topic : topic.parent, kinds, internal: true };
    const bases = topic.bases.flatMap((name) => this.find(name.replace(/<.*>/, ""), query, topic) ?? []);
    this.#resolving.delete(topic);
    this.#bases?.set(topic, bases);
    return bases;
  }

  /** The topic and then all that it inherits from, the nearest first. */
  lineage(topic: Topic): Set<Topic> {
    const lineage = new Set([topic]);
    for (const member of lineage) for (const base of this.bases(member)) lineage.add(base);
    return lineage;
  }

  #within(scope: Topic, path: readonly string[], accepts: Acceptance): Topic[] {
    const [name = "", ...rest] = path;
    if (scope.kind === "enum") {
      return rest.length === 0 && scope.values?.some((value) => value.name === name) && accepts(scope) ? [scope] : [];
    }
    for (const owner of scope.bases ? this.lineage(scope) : [scope]) {
      const found = this.#descend(this.#membersNamed(owner, name), rest, accepts);
      if (found.length > 0) return found;
    }
    return [];
  }

  #descend(topics: readonly Topic[], rest: readonly string[], accepts: Acceptance): Topic[] {
    if (rest.length === 0) return topics.filter(accepts);
    for (const topic of topics) {
      const found = this.#within(topic, rest, accepts);
      if (found.length > 0) return found;
    }
    return [];
  }

  #membersNamed(owner: Topic, name: string): readonly Topic[] {
    const { children } = owner;
    if (children.length === 0) return [];
    const members = this.#members.get(owner) ?? { count: 0, byName: new Map<string, Topic[]>() };
    this.#members.set(owner, members);
    for (; members.count < children.length; members.count++) {
      const child = children[members.count] as Topic;
      append(members.byName, child.name, child);
      for (const value of child.values ?? []) append(members.byName, value.name, child);
    }
    return members.byName.get(name) ?? [];
  }
}

export function splitPath(name: string): string[] {
  return name.includes("::") ? name.replace(/^::/, "").split("::") : [name];
}

export function isConstructor({ kind, name, parent }: Topic): boolean {
  return kind === "function" && parent !== undefined && isClass(parent) && parent.name === name;
}

/** Of topics with one name: a type or property before a function, the main overload, and what is not deprecated. */
export function best(topics: readonly Topic[]): Topic | undefined {
  let leader: Topic | undefined;
  for (const topic of topics) if (!leader || flawsOf(topic) < flawsOf(leader)) leader = topic;
  return leader;
}

function flawsOf({ kind, status, traits }: Topic): number {
  return (kind === "function" ? 4 : 0) + (status === "deprecated" ? 2 : 0) + (traits.overload ? 1 : 0);
}

function byKinship(topics: readonly Topic[], from: Topic | undefined): readonly Topic[] {
  if (topics.length < 2 || !from) return topics;
  const module = from.qmlModule ?? from.parent?.qmlModule;
  const distance = (topic: Topic): number => (topic.genus !== from.genus ? 2 : topic.qmlModule === module ? 0 : 1);
  return topics.toSorted((a, b) => distance(a) - distance(b));
}
