import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import type { Site } from "../../src/host/serve.ts";

/** A plain web server for a folder, which knows nothing of Hornet and lets nothing be cached. It notes each path in `asked`. */
export async function staticHost(folder: string, asked = new Set<string>()): Promise<Site> {
  const server = createServer(sirv(folder, { dev: true })).listen(0, "127.0.0.1");
  server.on("request", ({ url = "" }) => asked.add(url));
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
