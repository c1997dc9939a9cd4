import type { Diagnostics } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";

const NAMESPACE_RULE = 'use letters a to z, digits, "-" and "_", in parts joined by dots, as in org.example.app.1.0';

function describe(character: string): string {
  if (character === " ") return "a space";
  return /[\s\p{C}]/u.test(character) ? "white space or an invisible character" : `"${character}"`;
}

/** A namespace is the host of a URL, and Qt takes only what it can spell back unchanged. */
export function checkNamespace(namespace: string, diagnostics: Diagnostics, position?: Position): void {
  const refuse = (fault: string): never => {
    const message = `the namespace "${namespace}" ${fault}`;
    throw new HelpError("INVALID_PROJECT", message, { position, hint: NAMESPACE_RULE });
  };
  const [stray] = /[^\w.-]/u.exec(namespace) ?? [];
  if (stray) refuse(`contains ${describe(stray)}`);
  if (/^(\.|$)|\.\./.test(namespace)) refuse("has an empty part");
  if (/(^|\.)-|-(\.|$)/.test(namespace)) refuse('has a part that starts or ends with "-"');
  if (/[^.]{64}/.test(namespace)) refuse("has a part of more than 63 characters");
  if (/^\d+(\.\d+){0,2}$/.test(namespace)) refuse("would be read as a network address");
  if (/[A-Z]/.test(namespace)) {
    diagnostics.warn(
      `Qt needs the namespace "${namespace}" in lower case, or it may show another manual's page of the same name`,
      position,
      `write ${namespace.toLowerCase()}`,
    );
  }
}

export function checkVirtualFolder(folder: string, position?: Position): void {
  const [stray] = /["#%/<>?\\^`{|}\p{Cc}]/u.exec(folder) ?? [];
  if (!stray && !/^\.{0,2}$/.test(folder)) return;
  const fault = stray ? `contains ${describe(stray)}` : "is no folder's name";
  throw new HelpError("INVALID_PROJECT", `the virtual folder "${folder}" ${fault}`, {
    position,
    hint: 'it is one part of a URL\'s path, such as "doc"',
  });
}
