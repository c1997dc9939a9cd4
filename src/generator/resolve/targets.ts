/** Resolves the targets of `\l`, of `\sa` and of automatic links, in qdoc's order. */

import { splitAnchor } from "../../base/paths.ts";
import { anchorFor } from "../../markup/text.ts";
import { withoutQualifier } from "../model/qml-names.ts";
import { type Anchor, contextArgument, type Destination, isPublished, isTitled, type Topic } from "../model/topic.ts";
import { type Catalog, titleKey } from "../read/library/catalog.ts";
import type { Library } from "../read/library/library.ts";
import { best, isConstructor, type NameQuery, splitPath } from "../read/library/scopes.ts";
import { Suggestions } from "./suggest.ts";

/** Gives the form in which a link may name a parameter's type. */
type Spelling = (type: string) => string;

/** A name, its parameters and perhaps `const`. */
const CALL = /^(.*?operator ?\(\)|[^(]+?) ?\((.*)\)( ?const)?$/s;

export class Targets {
  readonly suggestions = new Suggestions();
  readonly #library: Library;
  readonly #isForQt5: boolean;
  /** The functions that links have named, by the scope that they were named in. */
  readonly #called = new Map<Topic | undefined, Map<string, Topic | undefined>>();

  constructor(library: Library, isForQt5: boolean) {
    this.#isForQt5 = isForQt5;
    this.#library = library;
  }

  /** Resolves anything that `\l` takes, in this manual and then in those it depends on. It reports nothing. */
  find(target: string, query: NameQuery = {}): Destination | undefined {
    const hash = target.indexOf("#");
    if (hash < 0) return this.#findWhole(target, query) ?? this.#findQualified(target, query);
    const [name, place] = [target.slice(0, hash).trim(), target.slice(hash + 1).trim()];
    const topic = name === "" ? query.from : this.#findWhole(name, query)?.topic;
    const found = topic && placeIn(topic, place);
    if (found) return found;
    // A section of some page may have the name of the type that is meant.
    const type = name === "" ? undefined : this.#library.scopes.find(name, query);
    // A title may have a "#" of its own, as in "Using C#".
    return (
      (type && placeIn(type, place)) ??
      (name === "" || topic ? this.#findTitle(target) : this.#findWhole(target, query))
    );
  }

  /** From Qt 6 on, a bare word in prose means a type rather than a page with that title, such as a library's own. */
  findWord(word: string, from: Topic): Destination | undefined {
    const found = this.find(word, { from });
    if (this.#isForQt5 || !found || found.anchor || !isTitled(found.topic)) return found;
    const type = this.#library.scopes.find(word, { from });
    return type && !isTitled(type) && isPublished(type) ? { topic: type } : found;
  }

  /** A hint that names the known target that is nearest to one that could not be found. */
  suggest(target: string, from?: Topic): string | undefined {
    const after = (start: number, key: unknown, names: () => Iterable<string>): string | undefined =>
      this.suggestions.hint(target.slice(start), key, names, target.slice(0, start));
    const hash = target.indexOf("#");
    const page = hash === 0 ? from : hash > 0 && this.find(target.slice(0, hash), { from })?.topic;
    if (page) return after(hash + 1, page.anchors, () => (page.anchors ?? []).map(({ title }) => title));
    const colons = target.replace(/\(.*/s, "").lastIndexOf("::");
    const owner = colons > 0 ? this.#library.scopes.find(target.slice(0, colons), { from }) : undefined;
    if (owner) return after(colons + 2, owner, () => this.#memberNames(owner));
    const scope = from?.genus === "doc" ? undefined : (from?.parent ?? from);
    return (
      (scope && after(0, scope, () => this.#memberNames(scope))) ??
      after(0, this, () => [...this.#library.catalogs()].flatMap((catalog) => [...catalog.targets()]))
    );
  }

  #memberNames(owner: Topic): string[] {
    return [...this.#library.scopes.lineage(owner)]
      .flatMap(({ children }) => children.filter(isPublished))
      .flatMap(({ kind, name, values = [] }) => [
        kind === "function" ? `${name}()` : name,
        ...values.map((value) => value.name),
      ]);
  }

  #findQualified(target: string, query: NameQuery): Destination | undefined {
    for (const name of withoutQualifier(target, query.from)) {
      const found = this.#findWhole(name, { ...query, genus: "qml" });
      if (found) return found;
    }
    return undefined;
  }

  #findTitle(title: string): Destination | undefined {
    const key = titleKey(title);
    for (const catalog of this.#library.catalogs()) {
      const topic = catalog.page(title, key);
      if (topic && (topic.title === title || topic.englishTitle === title)) return { topic };
      const place = catalog.anchored(title, "");
      if (place) return place;
    }
    return undefined;
  }

  /** A search looks at every overload, and every overload may link to the others. So the members of a type share answers. */
  #findCalled(name: string, parameters: string, query: NameQuery): Topic | undefined {
    const { from, genus, module } = query;
    const scope = from?.kind === "function" && from.parent ? from.parent : from;
    const known = this.#called.get(scope) ?? new Map<string, Topic | undefined>();
    this.#called.set(scope, known);
    const key = [name, parameters, genus, module, from?.genus, from?.qmlModule].join("\0");
    if (!known.has(key)) {
      // As in C++, a member's parameter types may be written without their scopes.
      const found =
        this.#findFunction(name, parameters, query, (type) => type) ??
        this.#findFunction(name, parameters, query, (type) => type.replace(/\w+::/g, ""));
      known.set(key, found);
    }
    return known.get(key);
  }

  #findWhole(target: string, query: NameQuery): Destination | undefined {
    const call = target.includes("(") ? CALL.exec(target.replace(/\boperator ?\(\)$/, "$&()")) : null;
    const [, name = "", parameters = ""] = call ?? [];
    const called = call && this.#findCalled(name, parameters, query);
    if (called) return { topic: called };
    // `open()` is never a section called "Open".
    if (call && !name.includes(" ") && !target.includes(" (")) return this.#findTitle(target);

    const { from, genus, module } = query;
    const path = splitPath(target);
    const [id, key] = [anchorFor(target), titleKey(target)];
    const inProse = !genus || genus === "doc";
    const accepts = (topic: Topic): boolean =>
      (!genus || topic.genus === genus) && isPublished(topic) && !isConstructor(topic);
    for (const catalog of this.#catalogsOf(module)) {
      if (target === "") return catalog.origin && this.find(catalog.origin.indexTitle, { module });
      const page = inProse ? catalog.page(target, key) : undefined;
      if (page) return { topic: page };
      const place = catalog.anchored(target, id);
      const fits = place && (!genus || place.topic.genus === genus);
      if (fits && (this.#isForQt5 || place.anchor?.kind !== "contents")) return nearer(place, target, from);
      const topic =
        (catalog.origin ? undefined : best(this.#library.scopes.around(from, path, accepts))) ??
        best(this.#library.scopes.global(catalog, path, accepts, from));
      if (topic) return { topic };
      if (fits) return nearer(place, target, from);
    }
    return undefined;
  }

  #findFunction(
    name: string,
    parameters: string,
    { from, genus, module }: NameQuery,
    spell: Spelling,
  ): Topic | undefined {
    const path = splitPath(name);
    const wanted = splitParameters(parameters);
    const accepts = (topic: Topic): boolean =>
      topic.kind === "function" &&
      (!genus || topic.genus === genus) &&
      isPublished(topic) &&
      takes(topic, wanted, spell);
    // Empty parentheses mean the overload that is marked as primary, or else the one without parameters.
    const choose = (overloads: Topic[]): Topic | undefined =>
      overloads.find(({ doc }) => contextArgument(doc, "overload") === "primary") ??
      best(overloads.filter(({ parameters }) => !parameters?.length)) ??
      best(overloads);
    const near = module ? undefined : choose(this.#library.scopes.around(from, path, accepts));
    if (near) return near;
    for (const catalog of this.#catalogsOf(module)) {
      const found = choose(this.#library.scopes.global(catalog, path, accepts, from));
      if (found) return found;
    }
    return undefined;
  }

  /** A name in brackets that is no other manual's is taken for this one's. */
  #catalogsOf(module: string | undefined): Iterable<Catalog> {
    if (!module) return this.#library.catalogs();
    for (const catalog of this.#library.catalogs()) if (catalog.origin?.name === module) return [catalog];
    return this.#library.catalogs();
  }
}

interface Places {
  /** Each anchor by its title and by its id, alone and after its kind. Of two with one key, the first counts. */
  byTitle: Map<string, Anchor>;
  byId: Map<string, Anchor>;
  /** The ids of members, and of anchors that have no title. */
  otherIds: Set<string>;
}

const placesByTopic = new WeakMap<Topic, Places>();

/** The tables are made once for each topic, since it may have thousands of anchors and as many links to them. */
function placesOf(topic: Topic): Places {
  const known = placesByTopic.get(topic);
  if (known) return known;
  const places: Places = { byTitle: new Map(), byId: new Map(), otherIds: new Set(topic.doc?.rawAnchors) };
  for (const anchor of topic.anchors?.toReversed() ?? []) {
    places.byTitle.set(anchor.title, anchor).set(`${anchor.kind}\0${anchor.title}`, anchor);
    places.byId.set(anchor.id, anchor).set(`${anchor.kind}\0${anchor.id}`, anchor);
  }
  for (const { href } of topic.children) places.otherIds.add(splitAnchor(href)[1]);
  placesByTopic.set(topic, places);
  return places;
}

/** Many pages have a section such as "Examples"; a page that names one of its own means that one. */
function nearer(place: Destination, target: string, from: Topic | undefined): Destination {
  const { kind, title, id } = place.anchor ?? {};
  for (let topic = from; topic; topic = topic.parent) {
    const { byTitle, byId } = placesOf(topic);
    const anchor = title === target ? byTitle.get(`${kind}\0${title}`) : byId.get(`${kind}\0${id}`);
    if (anchor) return { topic, anchor };
  }
  return place;
}

/** A section, target or member of a topic, by its title or anchor. */
export function placeIn(topic: Topic, name: string): Destination | undefined {
  if (name === "") return { topic };
  const { byTitle, byId, otherIds } = placesOf(topic);
  const anchor = byTitle.get(name) ?? byId.get(name) ?? byId.get(anchorFor(name));
  if (anchor) return { topic, anchor };
  const known = name === "details" || topic.kind === "externalpage" || otherIds.has(name);
  return known ? { topic, anchor: { kind: "target", title: name, id: name } } : undefined;
}

function splitParameters(list: string): string[] {
  const parameters = [""];
  let depth = 0;
  for (const character of list) {
    if ("<(".includes(character)) depth++;
    else if (">)".includes(character)) depth--;
    if (character === "," && depth === 0) parameters.push("");
    else parameters.push(parameters.pop() + character);
  }
  return list.trim() === "" ? [] : parameters.map((parameter) => parameter.replace(/=.*|\s/gs, ""));
}

/** Empty parentheses fit any overload. A parameter may be given by its type, with or without a name. */
function takes({ parameters = [], genus }: Topic, wanted: readonly string[], spell: Spelling): boolean {
  if (wanted.length === 0) return true;
  if (wanted.join() === "void") return parameters.length === 0;
  return (
    parameters.length === wanted.length &&
    parameters.every((parameter, index) => {
      const type = spell(parameter.type).replace(/\s/g, "");
      const given = wanted[index] ?? "";
      if (given === type + parameter.name || (genus === "qml" && given === parameter.name)) return true;
      return given === type || (/[*&>]$/.test(type) && given.replace(/\w+$/, "") === type);
    })
  );
}
