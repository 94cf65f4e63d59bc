// The window's own files, as both transports serve them.
import { readFile, realpath } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export interface Page {
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

/** The file at a URL's path below `folder`, or undefined. Neither ".." nor a link leads out of the folder. */
export async function readPage(folder: string, urlPath: string): Promise<Page | undefined> {
  try {
    const root = await realpath(folder);
    const file = await realpath(join(root, decodeURIComponent(urlPath) || 'index.html'));
    const type = TYPES[extname(file)];
    if (!type || !file.startsWith(root + sep)) return undefined;
    const headers = {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'same-origin',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Cache-Control': 'no-store',
    };
    return { headers, body: await readFile(file) };
  } catch {
    return undefined;
  }
}
