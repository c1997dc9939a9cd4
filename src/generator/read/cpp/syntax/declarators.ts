/** A declarator is a name with what C++ writes around it: `*name`, `name[3]`, `(*name)(int)`, `name(int) const`. */
import type { Node } from "web-tree-sitter";
import type { GrammarInput } from "./grammar-input.ts";
import type { Statement } from "./outline.ts";
import type { Simplified } from "./simplify.ts";

/** A statement that the grammar has parsed, with what is needed to read its tree. */
export interface ParsedStatement extends Simplified {
  statement: Statement;
  input: GrammarInput;
}

/** The nodes of one declared name. */
export interface Declarator {
  whole: Node;
  name: Node;
  /** If the name is a function's, the node that holds its parameters and what follows them. */
  call?: Node;
}

const NAME_TYPES = new Set(["operator_name", "destructor_name", "template_function", "primitive_type"]);
/** In these, the inner declarator is the last child and has no field name. */
const WRAPPER_TYPES = new Set(["reference_declarator", "parenthesized_declarator", "variadic_declarator"]);

const isName = (type: string): boolean => type.endsWith("identifier") || NAME_TYPES.has(type);

/** The grammar puts the parameters of `operator bool()` and `Class::operator bool()` inside the name. */
function conversionIn(node: Node, type: string): Node | undefined {
  if (type === "operator_cast") return node;
  return type === "qualified_identifier" ? (node.descendantsOfType("operator_cast")[0] ?? undefined) : undefined;
}

function innerOf(node: Node, type: string): Node | null {
  return WRAPPER_TYPES.has(type) ? node.lastNamedChild : node.childForFieldName("declarator");
}

/** Goes in from the outside to the name. Returns `undefined` if there is none, as for an unnamed parameter. */
export function readDeclarator(whole: Node | null): Declarator | undefined {
  if (!whole) return undefined;
  let call: Node | undefined;
  let node: Node | null = whole;
  while (node) {
    // Each use of a node's property is a call into WebAssembly.
    const type: string = node.type;
    const conversion = conversionIn(node, type);
    if (conversion) {
      return { whole, name: node, call: conversion.descendantsOfType("abstract_function_declarator").at(-1) };
    }
    const last: Node | null = type === "qualified_identifier" ? node.childForFieldName("name") : null;
    if (last?.type === "pointer_type_declarator") {
      // This is a pointer to a member, and the name is further in.
      node = last;
    } else if (isName(type)) {
      return { whole, name: node, call };
    } else {
      // What stands nearest to the name decides: `(*name)(int)` is a pointer, and `*name(int)` is a function.
      if (type !== "parenthesized_declarator") call = type === "function_declarator" ? node : undefined;
      node = innerOf(node, type);
    }
  }
  return undefined;
}
