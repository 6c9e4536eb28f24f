import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { ROUTE_PREFIX, type Routes } from "../machine/routes.ts";
import { guardRoutes } from "./guard.ts";

/** A browser keeps files by origin, so the port must be the same at every start. */
export const DEFAULT_PORT = 1984;
const LOOPBACK = "127.0.0.1";

export interface Site {
  readonly url: string;
  close(): void;
}

/** Serves the built site to this computer only, and `routes` to that site only. Port 0 takes any free port. */
export function serve(folder: string, port: number, routes: Routes = {}): Promise<Site> {
  if (!existsSync(join(folder, "index.html"))) throw new Error("The site is not built. Run `npm run build`.");
  const sendFile = sirv(folder, {
    // Looks files up at each request, so that a new build is served without a restart.
    dev: true,
    etag: true,
    setHeaders(response, path) {
      // An asset's name has the hash of its contents.
      if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "max-age=31536000, immutable");
    },
  });
  const answerRoute = guardRoutes(routes);
  const server = createServer((request, response) => {
    if (request.url?.startsWith(`/${ROUTE_PREFIX}`)) return void answerRoute(request, response);
    // Another site could put the page in a frame, and trick the user into working the routes for it.
    if (Object.keys(routes).length > 0) response.setHeader("Content-Security-Policy", "frame-ancestors 'self'");
    // The page asks only for whole files, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    sendFile(request, response);
  });
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const why = error.code === "EADDRINUSE" ? "it is in use" : error.message;
      reject(new Error(`Cannot serve on port ${port}: ${why}. Choose another with --port.`));
    });
    server.listen(port, LOOPBACK, () =>
      resolve({
        url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
        close: () => server.close().closeAllConnections(),
      }),
    );
  });
}
