import type { Diagnostics } from "../base/diagnostics.ts";
import type { QmlVersion } from "./version.ts";

export interface ParseOptions {
  /** The name that diagnostics give. */
  file?: string;
  /** Receives a warning for each mistake. The rest of the text is read all the same. */
  diagnostics?: Diagnostics;
}

/** Offsets in the text: of the first character, and just past the last. */
export interface Span {
  start: number;
  end: number;
}

/** A name as written, with its dots: `width`, `anchors.fill`, `Quick.Rectangle`, `list<Item>`. */
export interface QmlName extends Span {
  text: string;
}

export interface QmlImport extends Span {
  kind: "module" | "folder" | "script";
  /** The module's URI, or the path without its quotes. */
  target: QmlName;
  version?: QmlVersion;
  qualifier?: QmlName;
}

export interface QmlDocument {
  imports: QmlImport[];
  /** The name after each `pragma`, such as `Singleton`. */
  pragmas: QmlName[];
  root?: QmlObject;
  comments: Span[];
}

/** `Type { ... }`, and also a block of grouped properties such as `font { ... }`. */
export interface QmlObject extends Span {
  kind: "object";
  type: QmlName;
  id?: string;
  /** The property in `Behavior on width { ... }`. */
  on?: QmlName;
  members: QmlMember[];
}

/** What follows a colon: objects, or else a script. */
export interface QmlValue extends Span {
  objects: QmlObject[];
}

export interface QmlBinding extends Span {
  kind: "binding";
  name: QmlName;
  /** Absent in `required name`, and where only the name is typed so far. */
  value?: QmlValue;
}

export interface QmlProperty extends Span {
  kind: "property";
  name: QmlName;
  type: QmlName;
  /** Those of `default`, `readonly`, `required`, `final`, `virtual` and `override` that stand before it. */
  modifiers: string[];
  value?: QmlValue;
}

export interface QmlParameter {
  name: string;
  type?: string;
  defaultValue?: string;
}

export interface QmlFunction extends Span {
  kind: "function" | "signal";
  name: QmlName;
  parameters: QmlParameter[];
  returnType?: string;
}

export interface QmlEnum extends Span {
  kind: "enum";
  name: QmlName;
  values: { name: QmlName; value: number }[];
}

/** `component Name: Type { ... }` */
export interface QmlInlineComponent extends Span {
  kind: "component";
  name: QmlName;
  object?: QmlObject;
}

export type QmlMember = QmlObject | QmlBinding | QmlProperty | QmlFunction | QmlEnum | QmlInlineComponent;

/** In QML, the first letter tells a type or qualifier from a property. */
export function isTypeName(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Whether the braces hold grouped properties, as `font { ... }` does, and make no new object. */
export function isGroup({ type }: QmlObject): boolean {
  return !isTypeName(type.text.slice(type.text.lastIndexOf(".") + 1));
}

/** The objects directly inside a member. */
export function objectsOf(member: QmlMember): QmlObject[] {
  if (member.kind === "object") return [member];
  if (member.kind === "component") return member.object ? [member.object] : [];
  return ("value" in member && member.value?.objects) || [];
}

/** An object, and every object inside it. */
export function allObjects(root: QmlObject | undefined): QmlObject[] {
  const objects = root ? [root] : [];
  for (const object of objects) {
    for (const child of object.members.flatMap(objectsOf)) objects.push(child);
  }
  return objects;
}

/** The inline components of a document, wherever they stand in it. */
export function inlineComponents({ root }: QmlDocument): QmlInlineComponent[] {
  return allObjects(root).flatMap(({ members }) => members.filter((member) => member.kind === "component"));
}
