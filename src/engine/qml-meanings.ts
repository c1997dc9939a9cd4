/** What the names in a QML document stand for, as far as its code and the manuals tell. */
import { basename, dirname } from "node:path";
import { LIMITS } from "../base/limits.ts";
import { readOrWarn, typeNameOf } from "../qml/folder.ts";
import type { ImportResolver } from "../qml/resolver.ts";
import type { ImportScope } from "../qml/scope.ts";
import { inlineComponents, isGroup, isTypeName, type QmlObject } from "../qml/syntax.ts";
import type { HelpLink } from "./answers.ts";
import type { QmlPage, QmlPages } from "./qml-pages.ts";
import { chooseType, forVersion } from "./qml-types.ts";

/** A module, type, object or member. Where imports leave a choice, a name has several meanings. */
export interface Meaning {
  document?: HelpLink;
  /** It is a group of properties that has no text of its own. */
  vague?: boolean;
  /** What `name` means after a dot. With `attached`, the dot follows the name of a type, not of an object. */
  member(name: string, attached?: boolean): Meaning[];
}

const NOTHING: Meaning = { member: () => [] };

/** The first list that is not empty. */
export function firstOf<Item>(...searches: (() => Item[])[]): Item[] {
  for (const search of searches) {
    const found = search();
    if (found.length > 0) return found;
  }
  return [];
}

/** The members that a name may refer to: `onWidthChanged` handles the signal `widthChanged`, or a change of `width`. */
function anchorsFor(name: string, attached: boolean): string[][] {
  const own = [
    ...(attached ? [`${name}-attached-prop`] : []),
    `${name}-prop`,
    `${name}-method`,
    `${name}-signal`,
    `${name}-enum`,
  ];
  const [, group, initial, rest] = /^(.*\.)?on(_*\p{Lu})([^.]*)$/u.exec(name) ?? [];
  if (initial === undefined) return [own];
  const signal = `${group ?? ""}${initial.toLowerCase()}${rest}`;
  const property = signal.replace(/Changed$/, "");
  const changes = property === signal ? [] : [...(attached ? [`${property}-attached-prop`] : []), `${property}-prop`];
  return [[...own, `${signal}-signal`], changes];
}

export class Meanings {
  readonly #pages: QmlPages;
  readonly #resolver: ImportResolver;
  readonly #scopes = new Map<string, ImportScope | undefined>();
  /** Types and aliases may refer to each other in a circle, so each question is given only so many steps. */
  #steps: number = LIMITS.depth;

  constructor(pages: QmlPages, resolver: ImportResolver) {
    this.#pages = pages;
    this.#resolver = resolver;
  }

  /** A type's name, or a qualifier. */
  ofName(name: string, scope: ImportScope): Meaning[] {
    if (!scope.isQualifier(name)) return this.#ofType(name, scope);
    const imports = scope.imports.filter(({ qualifier, indirect }) => qualifier === name && !indirect);
    const pages = imports.flatMap(({ module, version }) =>
      module ? forVersion(this.#pages.ofModule(module), version) : [],
    );
    return (pages.length > 0 ? pages : [undefined]).map((document) => ({
      document,
      member: (type) => this.#ofType(`${name}.${type}`, scope),
    }));
  }

  /** The innermost of these objects, each of which lies in the one before it. */
  ofObject(objects: readonly QmlObject[], scope: ImportScope): Meaning[] {
    const object = objects.at(-1);
    if (!object || this.#steps-- <= 0) return [];
    const names = object.type.text.split(".");
    if (isGroup(object)) return this.follow(names, () => this.ofObject(objects.slice(0, -1), scope), scope);
    const [head = "", ...rest] = names;
    const types = rest.reduce((found, name) => found.flatMap((type) => type.member(name)), this.#head(head, scope));
    const inherited = (name: string): Meaning[] => types.flatMap((type) => type.member(name));
    return [
      {
        document: types[0]?.document,
        member: (name) =>
          firstOf(
            () => this.#declared(object, name, scope),
            () => inherited(name),
          ),
      },
    ];
  }

  /** The object that has this id. */
  ofId(id: string, scope: ImportScope): Meaning[] {
    const object = scope.ids.get(id);
    return object ? this.ofObject([object], scope) : [];
  }

  /** A dotted name, which starts with a type, a qualifier or a member of `owner`. */
  follow(names: readonly string[], owner: () => Meaning[], scope: ImportScope): Meaning[] {
    const [head = "", ...rest] = names;
    if (isTypeName(head) && rest.length === 0) return this.ofName(head, scope);
    const start = isTypeName(head) ? this.#head(head, scope) : owner().flatMap((meaning) => meaning.member(head));
    return rest.reduce(
      (found, name, index) => found.flatMap((meaning) => meaning.member(name, isTypeName(names[index] ?? ""))),
      start,
    );
  }

  /** As `ofName`, for a name that a dot follows: that spares the search for a qualifier's module page. */
  #head(name: string, scope: ImportScope): Meaning[] {
    if (!scope.isQualifier(name)) return this.#ofType(name, scope);
    return [{ member: (type) => this.#ofType(`${name}.${type}`, scope) }];
  }

  #ofType(name: string, scope: ImportScope): Meaning[] {
    const { pages, type } = chooseType(this.#pages, scope, name);
    if (type?.component) return this.ofObject(type.component.object ? [type.component.object] : [], scope);
    const code = type?.file === undefined ? undefined : this.#scopeOf(type.file);
    if (!code?.document.root) return pages.map((page) => this.#ofPage(page, scope.importsFor(name).type));

    // The code knows the members that the page leaves out, and its base even if the page does not.
    const { root } = code.document;
    const member = (name: string): Meaning[] => {
      const component = inlineComponents(code.document).find((candidate) => candidate.name.text === name);
      return this.ofObject([component?.object ?? root], code).flatMap((object) =>
        component ? object : object.member(name),
      );
    };
    const documented = pages.length > 0 ? pages : this.#pagesOfFile(code);
    if (documented.length === 0) return [{ member }];
    return documented.map((page) => ({
      document: page,
      member: (name, attached) =>
        firstOf(
          () => this.#memberOf(page, name, attached),
          () => member(name),
        ),
    }));
  }

  #scopeOf(file: string): ImportScope | undefined {
    if (!this.#scopes.has(file)) {
      const text = readOrWarn(file);
      this.#scopes.set(file, text === undefined ? undefined : this.#resolver.scopeOf(file, text));
    }
    return this.#scopes.get(file);
  }

  /** The pages of the type that a `.qml` file defines. Its module is that of its folder, or the one its comment names. */
  #pagesOfFile({ file, source }: ImportScope): QmlPage[] {
    if (file === undefined) return [];
    const folder = this.#resolver.folder(dirname(file));
    const listed = folder?.qmldir?.types.find((entry) => entry.file === basename(file));
    const name = /\\qmltype\s+(\w+)/.exec(source)?.[1] ?? listed?.name ?? typeNameOf(basename(file));
    const uri = /\\inqmlmodule\s+([\w.]+)/.exec(source)?.[1] ?? folder?.qmldir?.module;
    return name && uri ? this.#pages.named(name).filter(({ module }) => module === uri) : [];
  }

  /** A member that the object declares itself. It hides an inherited one, even if it has no documentation. */
  #declared(object: QmlObject, name: string, scope: ImportScope): Meaning[] {
    const anchors = anchorsFor(name, false).flat();
    const suffixes = { property: "prop", signal: "signal", function: "method" };
    const member = object.members.find(
      (candidate) =>
        (candidate.kind === "property" || candidate.kind === "signal" || candidate.kind === "function") &&
        anchors.includes(`${candidate.name.text}-${suffixes[candidate.kind]}`),
    );
    if (!member) return [];
    const pages = object === scope.document.root ? this.#pagesOfFile(scope) : [];
    const documented = pages.flatMap((page) => this.#memberOf(page, name));
    if (documented.length > 0) return documented;
    if (member.kind !== "property") return [NOTHING];
    if (member.type.text !== "alias") {
      return [{ member: (inner) => this.#ofType(member.type.text, scope).flatMap((type) => type.member(inner)) }];
    }
    const [id = "", ...path] = scope.source.slice(member.value?.start ?? 0, member.value?.end ?? 0).split(".");
    const targets = path.length > 0 ? this.follow(path, () => this.ofId(id, scope), scope) : this.ofId(id, scope);
    return targets.length > 0 ? targets : [NOTHING];
  }

  #ofPage(page: QmlPage, type: string): Meaning {
    const components = (name: string): Meaning[] =>
      this.#pages
        .named(`${type}.${name}`)
        .filter(({ module }) => module === page.module)
        .map((component) => this.#ofPage(component, `${type}.${name}`));
    return {
      document: page,
      member: (name, attached) =>
        firstOf(
          () => (isTypeName(name) ? components(name) : []),
          () => this.#memberOf(page, name, attached),
        ),
    };
  }

  #memberOf(type: QmlPage, name: string, attached = false): Meaning[] {
    const at = (page: QmlPage, anchor: string): HelpLink => ({
      title: page.title,
      url: `${page.url}#${anchor}`,
    });
    const inGroup = (inner: string): Meaning[] => this.#memberOf(type, `${name}.${inner}`, attached);
    for (const anchors of anchorsFor(name, attached)) {
      for (const page of this.#pages.lineage(type)) {
        const anchor = anchors.find((candidate) => page.members.has(candidate));
        if (anchor !== undefined) {
          const document = at(page, anchor);
          const inValue = (inner: string): Meaning[] => this.#inValue(page, anchor, inner, document);
          return [
            {
              document,
              member: (inner) =>
                firstOf(
                  () => inGroup(inner),
                  () => inValue(inner),
                ),
            },
          ];
        }
        const grouped = [...page.members.keys()].find((candidate) => candidate.startsWith(`${name}.`));
        if (grouped !== undefined) return [{ document: at(page, grouped), vague: true, member: inGroup }];
      }
    }
    if (!attached || !isTypeName(name)) return [];
    // An enumeration's values have no anchors: they are described with the property that takes them.
    const mention = new RegExp(`\\.${name.replace(/[$.]/g, "\\$&")}\\b`);
    for (const page of this.#pages.lineage(type)) {
      const [anchor] = [...page.members].find(([, { text }]) => mention.test(text)) ?? [];
      if (anchor !== undefined) return [{ document: at(page, anchor), member: () => [] }];
    }
    return [];
  }

  /** A member of a property's value. The page of a value type such as `font` describes its members in running text. */
  #inValue(page: QmlPage, anchor: string, name: string, property: HelpLink): Meaning[] {
    const mention = anchor.endsWith("-prop") ? page.members.get(anchor)?.type : undefined;
    if (!mention) return [];
    const type = this.#pages.mentioned(mention, page);
    const members = type ? this.#memberOf(type, name) : [];
    return members.length > 0 || isTypeName(mention.name) ? members : [{ ...NOTHING, document: property }];
  }
}
