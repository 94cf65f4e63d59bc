import type { Host } from '../../protocol/calls.ts';
import type { Bridge } from '../../protocol/wire.ts';
import { Connection } from './connection.ts';

export function electronHost(bridge: Bridge): Host {
  const connection = new Connection(async (bytes) =>
    bridge.send(bytes instanceof Blob ? new Uint8Array(await bytes.arrayBuffer()) : bytes),
  );
  bridge.receive((bytes) => connection.receive(bytes));
  return {
    call: (name, question) => connection.call(name, question),
    choose: (purpose) => connection.call('choose', { purpose }),
    admit: (files) => Promise.all(files.map(async (file) => (await bridge.admit(file)) ?? connection.upload(file))),
    listen: (listener) => connection.listen(listener),
  };
}
