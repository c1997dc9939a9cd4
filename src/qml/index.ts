export type { QmlExport, QmlFolder } from "./folder.ts";
export { parseQml } from "./parse.ts";
export { parseQmldir, type Qmldir, type QmldirEntry, type QmldirImport } from "./qmldir.ts";
export { ImportResolver, type ImportResolverOptions } from "./resolver.ts";
export type { ImportProblem, ImportScope, ResolvedImport, ResolvedType } from "./scope.ts";
export type {
  ParseOptions,
  QmlBinding,
  QmlDocument,
  QmlEnum,
  QmlFunction,
  QmlImport,
  QmlInlineComponent,
  QmlMember,
  QmlName,
  QmlObject,
  QmlParameter,
  QmlProperty,
  QmlValue,
  Span,
} from "./syntax.ts";
export type { QmlVersion } from "./version.ts";
