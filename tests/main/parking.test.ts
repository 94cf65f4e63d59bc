import { expect, test } from 'vitest';
import { Parking } from '../../main/parking.ts';
import { replyTo } from '../../main/requests.ts';
import { pack } from '../../protocol/wire.ts';
import { Connection } from '../../renderer/host/connection.ts';

test('a large answer reaches the window whole, in messages of about 2 MB', async () => {
  const tips = Float32Array.from({ length: 1_500_001 }, (_, i) => i);
  const session = { parking: new Parking(), call: async () => ({ tips }) };
  const sizes = [];
  const connection = new Connection(async (request) => {
    const reply = pack(await replyTo(request, session));
    sizes.push(reply.length);
    connection.receive(reply);
  });
  const answer = await connection.call('toolpath', { key: 'any' });
  expect(Buffer.from(answer.tips.buffer).equals(Buffer.from(tips.buffer))).toBe(true);
  expect(Math.max(...sizes)).toBeLessThan(2.1e6);
  await expect(connection.call('piece', { of: 1, from: 0 })).rejects.toThrow('no longer held');
});
