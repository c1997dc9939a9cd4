/** What follows for a function from its class: its role, whether it is virtual, and what it overrides. */
import type { Parameter, Topic } from "../model.ts";
import { hasCommand } from "./comments.ts";
import type { Lookup } from "./lookup.ts";
import type { Entity } from "./scope.ts";
import { unqualified } from "./syntax/types.ts";

/** The `meta` attribute of `.index` files. */
export function metaOf({ name, owner, marks, parameters }: Entity): string {
  if (marks.has("macro")) return marks.has("no parentheses") ? "macrowithoutparams" : "macrowithparams";
  const type = owner.isClass ? owner.entity?.name : undefined;
  const only = parameters.length === 1 ? unqualified(parameters[0]?.type ?? "").replace(/<.*>/, "") : "";

  if (name === type) return only === `${type}&&` ? "move-constructor" : "constructor";
  if (name.startsWith("~")) return "destructor";
  if (name === "operator=") return only.endsWith("&&") ? "move-assign" : "copy-assign";
  return marks.has("signal") ? "signal" : marks.has("slot") ? "slot" : "plain";
}

const typesOf = (parameters: readonly Parameter[] = []): string =>
  parameters.map(({ type }) => unqualified(type)).join();

/** The functions of its bases with the same signature, the nearest first, if one of them is virtual. */
export function overridden(entity: Entity, lookup: Lookup): (Entity | Topic)[] {
  const { name, marks, owner } = entity;
  if (marks.has("static") || !owner.isClass) return [];
  const types = typesOf(entity.parameters);
  const found: (Entity | Topic)[] = [];
  let virtual = marks.has("override") || marks.has("final") || hasCommand(entity.doc, "reimp");
  for (const { name: base, scope, topic } of lookup.ancestors(owner)) {
    const wanted = name.startsWith("~") ? `~${base.split("::").at(-1)}` : name;
    for (const other of scope?.named(wanted) ?? lookup.membersOf(topic, wanted)) {
      const own = "marks" in other;
      const constant = own ? other.marks.has("const") : other.attributes.const === "true";
      if (other.kind !== "function" || constant !== marks.has("const") || typesOf(other.parameters) !== types) continue;
      virtual ||= own
        ? ["virtual", "override"].some((mark) => other.marks.has(mark))
        : other.attributes.virtual !== "non";
      found.push(other);
    }
  }
  return virtual ? found : [];
}
