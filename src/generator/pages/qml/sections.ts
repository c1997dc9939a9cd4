/** A type's members, as summaries and as details. */

import { compareText, groupBy } from "../../../base/collections.ts";
import { splitAnchor } from "../../../base/paths.ts";
import type { Doc } from "../../../markup/doc.ts";
import type { Words } from "../../../markup/words.ts";
import type { SummaryItem } from "../../model/page-nodes.ts";
import type { Topic } from "../../model/topic.ts";
import { CATEGORIES, categoryOf, isPropertyGroup, nounOf } from "../../read/qml/members.ts";
import type { QmlReference } from "../../read/qml/read-qml.ts";
import type { Composing } from "../composing.ts";
import { nodes, type PageNodes, styled, tooltip } from "../content.ts";
import { note, sinceNote, statusNote } from "../notes.ts";
import type { MemberSections } from "../reference.ts";
import { bodyOf, manualStyle, pairedSeeAlso, passage, seeAlsoOf } from "../text.ts";
import { fullSignature, summarySignature, tooltipKey } from "./signatures.ts";

/** By name, with `digit2` before `digit10`. Overloads keep their order. */
export function sortedByName(members: readonly Topic[]): Topic[] {
  return members
    .map((member) => ({ member, key: member.name.replace(/\d+$/, (digits) => digits.padStart(9, "0")) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ member }) => member);
}

const commentOf = (member: Topic): Doc | undefined => (member.copyOf ?? member).doc;

export class QmlSections {
  readonly #composing: Composing;
  readonly #enums: QmlReference["enums"];

  constructor(composing: Composing, enums: QmlReference["enums"]) {
    this.#composing = composing;
    this.#enums = enums;
  }

  of(members: readonly Topic[]): MemberSections {
    const methods = new Set(members.filter((member) => nounOf(member) === "method").map(({ name }) => name));
    const byCategory = groupBy(sortedByName(members), categoryOf);
    const sections = CATEGORIES.map((category) => ({ category, members: byCategory.get(category) ?? [] }));
    return {
      summaries: sections.map(({ category, members }) => ({
        id: category.summary,
        layout: "list",
        items: this.items(members),
      })),
      details: sections.map(({ category, members }) => ({
        id: category.details,
        entries: [...groupBy(members, commentOf).values()].map((shared) => this.#details(shared, methods)),
      })),
    };
  }

  /** A list, in which a group's properties stand under it. */
  items(members: readonly Topic[], marked = false): SummaryItem[] {
    // Of another manual only the names tell what is in a group.
    const comment = (member: Topic): unknown => commentOf(member) ?? member.name.split(".")[0];
    const groups = new Map(members.filter(isPropertyGroup).map((group) => [comment(group), group]));
    const groupOf = (member: Topic): Topic | undefined =>
      member.kind === "qmlproperty" && !isPropertyGroup(member) ? groups.get(comment(member)) : undefined;
    const levels = groupBy(members, groupOf);
    const item = (member: Topic): SummaryItem => ({
      signature: nodes(summarySignature(this.#composing, member, marked)),
      children: levels.get(member)?.map(item),
    });
    return (levels.get(undefined) ?? []).map(item);
  }

  #details(shared: Topic[], methods: ReadonlySet<string>): PageNodes {
    const composing = this.#composing;
    const { words } = composing;
    const group = shared.find(isPropertyGroup);
    const members = shared.filter((member) => member !== group);
    const topic = members[0] ?? (group as Topic);
    const about = group ? "propertyGroup" : nounOf(topic);
    const text = [
      statusNote(composing, topic, about),
      bodyOf(composing, topic),
      this.#enumerators(topic),
      members.map((member) => handlerNote(words, member)),
      sinceNote(composing, topic, shared.length > 1 ? `qml.${nounOf(topic)}` : about),
      about === "method" ? pairedSeeAlso(composing, topic, (name) => methods.has(name)) : seeAlsoOf(composing, topic),
    ];
    const isShared = !group && members.length > 1;
    return tooltip([isShared ? "" : tooltipKey(group ?? topic)], {
      type: "memberDetails",
      layout: "box",
      heading: group && { anchor: splitAnchor(group.href)[1], text: words.text("qml.group", { name: group.name }) },
      signatures: members.map((member) => fullSignature(composing, member)),
      children: nodes(text),
    });
  }

  /** The values that the text does not describe: those of a QML `enum`, or of the C++ one in `\qmlenumeratorsfrom`. */
  #enumerators(topic: Topic): PageNodes {
    const doc = commentOf(topic);
    if (!doc) return undefined;
    const source = this.#enums.get(doc);
    const sourceText = source && this.#composing.texts.get(source)?.body;
    const described = new Set([...doc.values, ...doc.omittedValues].map((name) => name.replace(/.*\./, "")));
    const values = [
      ...(sourceText ?? []).flatMap((node) => (node.type === "valueList" ? node.children : [])),
      ...(topic.values ?? [])
        .filter(({ name }) => !described.has(name))
        .map(({ name }) => ({ type: "value" as const, name, at: doc.at, children: [] })),
    ];
    const prefix = doc.context.find(({ name }) => name === "qmlenumeratorsfrom")?.option ?? topic.parent?.name;
    const children = values.map((value) => ({ ...value, name: `${prefix}.${value.name}` }));
    return children.length > 0 && passage([{ type: "valueList", children }], manualStyle(this.#composing));
  }
}

/** Qt 4's manuals name a signal by its handler, which then needs no mention. */
function handlerNote(words: Words, member: Topic): PageNodes {
  if (nounOf(member) !== "signal" || /^on\p{Lu}/u.test(member.name)) return undefined;
  const handler = member.name.replace(
    /^(.*\.)?(_*)(.)/u,
    (_, group = "", lines, first) => `${group}on${lines}${first.toUpperCase()}`,
  );
  return note(words, words.parts("qml.handler", { handler: styled("code", handler) }));
}
