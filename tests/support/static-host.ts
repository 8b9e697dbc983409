/** The plainest of static hosts, on loopback: files, with or without `.html`, `index.html` for a folder, and nothing outside its base URL. */
import { once } from "node:events";
import { createReadStream, existsSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export async function serve(folder: string, baseUrl: string) {
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(request.url!, "http://127.0.0.1");
    const named = join(folder, decodeURIComponent(pathname.slice(baseUrl.length)));
    const path = pathname.endsWith("/") ? join(named, "index.html") : existsSync(named) ? named : `${named}.html`;
    const found = pathname.startsWith(baseUrl) ? statSync(path, { throwIfNoEntry: false }) : undefined;
    if (!found) response.writeHead(404).end();
    else if (found.isDirectory()) response.writeHead(301, { location: `${pathname}/${search}` }).end();
    else createReadStream(path).pipe(response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${baseUrl}`,
    close: () => void server.close().closeAllConnections(),
  };
}
