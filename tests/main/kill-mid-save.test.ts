import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { connect } from '../support/host-client.ts';
import { startHost } from '../support/host-process.ts';
import { BLOCK_JOB, blockProject } from '../support/projects.ts';
import { seeded } from '../support/random.ts';

const KILLS = 50;
/** Edit n. Its long name makes each save span many pages. */
const numbered = (n) => ({ ...BLOCK_JOB, setups: [{ floor: n, name: `${n} `.repeat(10_000) }] });
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test(`killed within a save ${KILLS} times, the project opens with the last finished edit`, async () => {
  const [file, dataDir] = [blockProject(numbered(0)), scratchFolder()];
  const journal = `${file}-journal`;
  const random = seeded(3);
  let [finished, kills, host] = [0, 0, undefined];
  onTestFinished(() => host.stop('SIGKILL'));
  for (;;) {
    host = await startHost({ dataDir, file, env: { UMBRA_RENDERER_DIR: dataDir } });
    const { call } = await connect(host.address);
    const { job } = (await call('welcome')).project;
    // The edit in flight may have been committed with its answer unsent.
    expect([finished, finished + 1]).toContain(job.setups[0].floor);
    finished = job.setups[0].floor;
    expect(job).toEqual(numbered(finished));
    expect(readdirSync(dirname(file))).toEqual(['block.umbra']);
    if (kills === KILLS) break;

    const editing = (async () => {
      for (;;) finished = (await call('edit', { job: numbered(finished + 1), label: 'edit' })).job.setups[0].floor;
    })().catch(({ message }) => message);
    await pause(random(0, 40));
    while (!existsSync(journal)) await new Promise(setImmediate);
    // A save takes a millisecond or so: land at different points within it.
    for (const until = performance.now() + random(0, 1) ** 2; performance.now() < until;);
    await host.stop('SIGKILL');
    expect(await editing).toBe('closed');
    // Only a kill that leaves the journal behind fell within a save.
    if (existsSync(journal)) kills++;
  }
  expect(finished).toBeGreaterThan(0);
});
