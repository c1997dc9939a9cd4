export * from "../base/url.ts";
