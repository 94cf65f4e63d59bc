import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import type { Mesh } from '../engine/geometry/mesh.ts';
import { writeStl } from '../engine/import/write-stl.ts';
import { drawn, helpers } from './app.ts';
import type { Bench } from './bench.ts';
import { printHeading, printRow } from './table.ts';
import { askUmbra } from './umbra.ts';

/** Squares along each side of the sheet: two triangles each makes a million. */
const CELLS = 708;
const SIDE = 100;
const CANCELS = 5;
/** Ripples this tight, finished this finely, need a million moves. */
const JOB = {
  model: 'ripples.stl',
  tolerance: 0.002,
  stock: { min: [0, 0, -3], max: [SIDE, SIDE, 0.2] },
  tools: [
    { number: 1, shape: 'ball', diameter: 1.5, fluteLength: 5, stickout: 15, holder: [{ diameter: 16, length: 30 }] },
  ],
  setups: [{ operations: [{ strategy: 'parallel', tool: 1, stepover: 0.1 }] }],
};

function ripples(): Mesh {
  const nodes = CELLS + 1;
  const positions = new Float64Array(3 * nodes * nodes);
  const indices = new Uint32Array(6 * CELLS * CELLS);
  for (let node = 0; node < nodes * nodes; node++) {
    const [i, j] = [node % nodes, Math.floor(node / nodes)];
    const [x, y] = [(i * SIDE) / CELLS, (j * SIDE) / CELLS];
    positions.set([x, y, 0.15 * Math.sin(2.5 * x + 3 * Math.sin(y / 5))], 3 * node);
    if (i < CELLS && j < CELLS)
      indices.set([node, node + 1, node + nodes + 1, node, node + nodes + 1, node + nodes], 6 * (j * CELLS + i));
  }
  return { positions, indices };
}

/** Runs in the window: notes the longest that a short timer has had to wait. */
function startHeartbeat(): void {
  let last = performance.now();
  setInterval(() => {
    const { dataset } = document.documentElement;
    const gap = performance.now() - last;
    last += gap;
    if (gap > Number(dataset.stall ?? 0)) dataset.stall = String(gap);
  }, 4);
}

/** The longest stall, ms, and the seconds until the view has all that `act` asked for. */
async function measure(page: Page, act: () => Promise<unknown>): Promise<[number, number]> {
  await page.evaluate(() => delete document.documentElement.dataset.stall);
  const start = performance.now();
  await act();
  // Loading goes in steps, and the view is idle for a moment between two of them.
  for (let quiet = 0; quiet < 10; await page.waitForTimeout(100)) {
    quiet = (await page.locator('[aria-busy=true]').count()) ? 0 : quiet + 1;
  }
  const stall = await page.evaluate(() => Number(document.documentElement.dataset.stall));
  const seconds = (performance.now() - start) / 1000 - 1;
  await drawn(page);
  return [stall, seconds];
}

/** Runs in the window: from pressing Cancel until planning can be started again, ms. */
function timeCancel(button: HTMLElement): Promise<number> {
  const start = performance.now();
  button.click();
  return new Promise((resolve) => setInterval(() => button.isConnected || resolve(performance.now() - start), 1));
}

export async function benchWindow({ folder, jobs }: Bench): Promise<void> {
  const { launchApp } = await helpers('app.ts');
  const [job, file] = [join(folder, 'ripples.json'), join(folder, 'ripples.umbra')];
  writeFileSync(join(folder, JOB.model), writeStl(ripples()));
  writeFileSync(job, JSON.stringify(JOB));
  askUmbra(['plan', job, '--out', join(folder, 'ripples'), '--save', file]);
  const { page, chooseFiles, quit } = await launchApp('chromium', {});
  const button = (name: string | RegExp): ReturnType<Page['getByRole']> =>
    page.getByRole('button', { name, exact: true });
  try {
    // As long as a person takes to reach for the button.
    await page.waitForTimeout(2000);
    await page.evaluate(startHeartbeat);
    const moves = readFileSync(join(folder, 'ripples', 'top.apt'), 'latin1').split('GOTO').length - 1;
    printHeading(
      'The window',
      `In Chromium, a part of ${2 * CELLS * CELLS} triangles with a plan of ${moves} moves. A stall is the longest that the window's thread was busy.`,
      ['Step', 'Longest stall, ms', 'Seconds'],
    );
    const steps: [string, () => Promise<unknown>][] = [
      [
        'Open the project',
        () => chooseFiles([file], () => button('Open a file…').click()).then(() => button('Watch it cut').waitFor()),
      ],
      [
        'Show the toolpath',
        () =>
          button('Plan')
            .click()
            .then(() => page.waitForTimeout(1000)),
      ],
      [
        'Start simulating',
        () =>
          button('Simulate')
            .click()
            .then(() => button('Play').waitFor()),
      ],
      [
        'Show the program',
        () =>
          button('Export')
            .click()
            .then(() => page.getByText('(Umbra job: ripples)').waitFor()),
      ],
    ];
    for (const [name, act] of steps) printRow([name, ...(await measure(page, act))]);
  } finally {
    await quit();
  }
  await benchCancel(jobs.find(({ name }) => name === 'bust')?.path ?? job);
}

async function benchCancel(file: string): Promise<void> {
  const { page, quit } = await (await helpers('app.ts')).launchApp('chromium', { file });
  try {
    const times = [];
    for (let run = 0; run < CANCELS; run++) {
      await page.getByRole('button', { name: /^(Plan toolpaths|Update plan)$/ }).click();
      await page.waitForTimeout(500 + 400 * run);
      times.push(await page.getByRole('button', { name: 'Cancel' }).evaluate(timeCancel));
    }
    console.log(`\nCancelling a plan took at most ${Math.max(...times).toFixed(0)} ms in ${CANCELS} tries.`);
  } finally {
    await quit();
  }
}
