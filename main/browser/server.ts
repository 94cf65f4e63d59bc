// The app in a browser: the same window and session, behind a token on this computer's own address.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { zipSync } from 'fflate';
import { WebSocketServer, type WebSocket } from 'ws';
import type { UtilityProgram } from '../../compute/utility.ts';
import type { OutputFile } from '../../compute/write-output.ts';
import { LARGEST_FILE, pack, type Message } from '../../protocol/wire.ts';
import type { Desk } from '../desk.ts';
import { readPage } from '../pages.ts';
import { replyTo } from '../requests.ts';
import { Session } from '../session.ts';

const LOOPBACK = '127.0.0.1';
const CLOSING = { superseded: 4000, malformed: 1003 };
/** Room for the rest of a request beside its file, bytes. */
const ENVELOPE = 2 ** 16;

export interface BrowserHost {
  /** It holds the token. */
  address: string;
  session: Session;
  close(): void;
}

function browserDesk(send: (message: Message) => void): Desk {
  const bytesOf = (text: OutputFile['text']): Uint8Array => (typeof text === 'string' ? Buffer.from(text) : text);
  async function deliverFile({ name, text }: OutputFile): Promise<string> {
    send({ download: { name, bytes: bytesOf(text) } });
    return `your downloads, as ${name}`;
  }
  return {
    platform: 'browser',
    announce: (event) => send({ event }),
    deliverFile,
    deliverFolder(name, files) {
      const contents = Object.fromEntries(files.map((file) => [file.name, bytesOf(file.text)]));
      return deliverFile({ name: `${name}.zip`, text: zipSync(contents, { level: 1 }) });
    },
  };
}

/** What follows the token in a request's path, or undefined where the request is to be refused. */
function admitted({ headers, url = '', socket }: IncomingMessage, token: string): string | undefined {
  // A site whose name has been pointed at this computer still sends its own name.
  const host = `${LOOPBACK}:${socket.localPort}`;
  if (headers.host !== host || (headers.origin ?? `http://${host}`) !== `http://${host}`) return undefined;
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  return url.slice(expected.length).split('?')[0];
}

async function respond(response: ServerResponse, folder: string, path: string | undefined): Promise<void> {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${text}\n`);
  if (path === undefined) return refuse(403, 'Use the whole address that Umbra printed when it started.');
  const page = await readPage(folder, path);
  if (!page) return refuse(404, 'There is no such page.');
  response.writeHead(200, page.headers).end(page.body);
}

export async function serveApp(renderer: string, data: string, program: UtilityProgram): Promise<BrowserHost> {
  // The token is in the path, not in a cookie, which the browser would send to every port of this computer.
  const token = randomBytes(24).toString('hex');
  let tab: WebSocket | undefined;
  /** What was said of the first file, before there was a tab to show it. */
  const unheard: Message[] = [];
  const session = new Session(
    browserDesk((message) => (tab ? tab.send(pack(message)) : unheard.push(message))),
    data,
    program,
  );

  function welcome(socket: WebSocket): void {
    // Two tabs would each edit their own stale copy of the job.
    tab?.close(CLOSING.superseded, 'Umbra is now open in another tab. Reload this one to use it here.');
    tab = socket;
    socket.on('error', () => socket.terminate());
    socket.on('message', async (bytes) => {
      if (socket !== tab) return;
      const reply = await replyTo(bytes, session);
      if (reply) socket.send(pack(reply));
      else socket.close(CLOSING.malformed);
      for (const message of unheard.splice(0)) socket.send(pack(message));
    });
  }

  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FILE + ENVELOPE });
  const server = createServer((request, response) => void respond(response, renderer, admitted(request, token)));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (request.headers.origin && admitted(request, token) === 'socket') {
      sockets.handleUpgrade(request, socket, head, welcome);
    } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
  });
  await once(server.listen(0, LOOPBACK), 'listening');

  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    session,
    close() {
      session.end();
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
