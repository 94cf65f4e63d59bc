import { once } from 'node:events';
import { WebSocket } from 'ws';
import { pack, unpack } from '../../protocol/wire.ts';

/** Speaks to a browser host as its own page would. */
export async function connect(address) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, { origin: new URL(address).origin });
  const waiting = new Map();
  const [events, downloads] = [[], []];
  let lastId = 0;
  socket.on('message', (bytes) => {
    const { id, answer, error, event, download } = unpack(bytes);
    if (event) events.push(event);
    else if (download) downloads.push(download);
    else if (error) waiting.get(id).reject(new Error(error));
    else waiting.get(id).resolve(answer);
  });
  socket.on('error', () => {});
  socket.on('close', () => waiting.forEach(({ reject }) => reject(new Error('closed'))));
  await once(socket, 'open');
  const call = (name, question = {}) =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { resolve, reject });
      socket.send(pack({ id: lastId, name, question }), (error) => error && reject(new Error('closed')));
    });
  const upload = (name, contents) => call('upload', { name, bytes: Buffer.from(contents) });
  return { socket, call, upload, events, downloads };
}
