/** `qhelp/qml`: QML documents, `qmldir` files, and the types that imports provide. */
export { type Diagnostic, Diagnostics } from "../base/diagnostics.ts";
export { parseQml } from "./parse.ts";
export { parseQmldir, type Qmldir } from "./qmldir.ts";
export { ImportResolver, type ImportResolverOptions } from "./resolver.ts";
export type { ImportProblem, ImportScope, ResolvedImport, ResolvedType } from "./scope.ts";
export type { ParseOptions, QmlDocument, QmlImport, QmlMember, QmlObject } from "./syntax.ts";
