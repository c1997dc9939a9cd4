export { type ExportOptions, type ExportResult, exportSite } from "./export/export-site.ts";
export { createViewer, type ViewerHandler, type ViewerOptions } from "./handler.ts";
export { type NodeListener, toNodeListener } from "./node.ts";
export { type ServerOptions, serveViewer, type ViewerServer } from "./server.ts";
