import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { hostname } from "node:os";
import { errorCode, HelpError } from "../base/errors.ts";
import type { ViewerHandler } from "./handler.ts";
import { sendText, toNodeListener } from "./node.ts";

export interface ServerOptions {
  /** The address to listen on. Default: `127.0.0.1`. */
  host?: string;
  /** Default: any free port. */
  port?: number;
  /** Further names by which readers may reach the server. */
  allowedHosts?: string[];
}

export interface ViewerServer {
  /** Such as `http://127.0.0.1:8080/`. */
  url: string;
  close(): Promise<void>;
}

/** Serves a handler over HTTP, and refuses requests that name a foreign host. */
export async function serveViewer(
  handler: ViewerHandler,
  { host = "127.0.0.1", port = 0, allowedHosts = [] }: ServerOptions = {},
): Promise<ViewerServer> {
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new HelpError("USAGE", `the port must be from 0 to 65535, not ${port}`);
  }
  // Node would take an empty host for every address.
  if (host.trim() === "") throw new HelpError("USAGE", "the host to listen on is empty");
  const server = createServer();
  const bound = await listen(server, withoutBrackets(host), port);
  const isAllowed = hostCheck(bound.address, [host, ...allowedHosts]);
  const listener = toNodeListener(handler);
  server.on("request", (request, response) => {
    const name = nameIn(request.headers.host ?? "");
    if (isAllowed(name)) listener(request, response);
    else sendText(response, 403, `This server does not answer for "${name}". To allow it: --allow-host NAME`);
  });
  const shown = ["0.0.0.0", "::"].includes(bound.address) ? "localhost" : withoutBrackets(host);
  return {
    url: `http://${shown.includes(":") ? `[${shown}]` : shown}:${bound.port}/`,
    async close(): Promise<void> {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listen(server: Server, host: string, port: number): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (cause) {
    const code = errorCode(cause);
    if (code === "EADDRINUSE") {
      const hint = "stop the program that has it, or choose another port; 0 takes any free one";
      throw new HelpError("PORT_IN_USE", `port ${port} on ${host} is already in use`, { hint, cause });
    }
    const reason = code === "EACCES" ? "permission denied" : "it is not an address of this machine";
    throw new HelpError("IO_ERROR", `cannot listen on port ${port} of ${host}: ${reason}`, { cause });
  }
}

/** A web site can point a name of its own at this machine, and then read what is served under that name. */
function hostCheck(boundAddress: string, names: string[]): (name: string) => boolean {
  const isPublic = !isLoopback(boundAddress);
  const ownNames = isPublic ? [hostname(), `${hostname()}.local`] : [];
  const allowed = new Set([...names, ...ownNames].map(nameIn));
  return (name) => allowed.has(name) || isLoopback(name) || (isPublic && isIP(name) !== 0);
}

function isLoopback(name: string): boolean {
  return isIP(name) ? name === "::1" || name.startsWith("127.") : /(^|\.)localhost$/.test(name);
}

function nameIn(host: string): string {
  const isBareIpv6 = /^[^[]*:.*:/.test(host);
  return (isBareIpv6 ? host : withoutBrackets(host.replace(/:\d*$/, ""))).toLowerCase();
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}
