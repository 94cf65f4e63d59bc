import { join } from 'node:path';
import { drawn, helpers } from './app.ts';
import type { Bench } from './bench.ts';
import { printHeading, printRow } from './table.ts';
import { askUmbra } from './umbra.ts';

const SUBJECT = 'mould-cavity';
const JUMPS = 30;
const COLOURINGS = ['Cut and uncut', 'Stock left and gouge'];

/** Runs in the window. The dock stops being busy in the same turn as the stock's meshes are replaced. */
function timeScrub(share: number): Promise<number> {
  const dock = document.querySelector('[aria-label=Playback]') as HTMLElement;
  const slider = dock.querySelector('[aria-label=Time]') as HTMLInputElement;
  return new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver((_changes, observer) => {
      if (dock.ariaBusy === 'true') return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(dock, { attributeFilter: ['aria-busy'] });
    slider.valueAsNumber = share;
    slider.dispatchEvent(new Event('input'));
  });
}

export async function benchPlayback({ jobs, folder }: Bench): Promise<void> {
  const [{ launchApp }, { seeded }] = [await helpers('app.ts'), await helpers('random.ts')];
  const { name, path } = jobs.find((job) => job.name === SUBJECT) ?? jobs[0];
  const file = join(folder, 'playback.umbra');
  askUmbra(['plan', path, '--out', join(folder, 'playback'), '--save', file]);
  const { page, quit } = await launchApp('chromium', { file });
  try {
    await page.getByRole('button', { name: 'Watch it cut' }).waitFor();
    await drawn(page);
    const start = performance.now();
    await page.getByRole('button', { name: 'Simulate' }).click();
    await page.getByRole('slider', { name: 'Time' }).waitFor();
    const shown = (performance.now() - start) / 1000;
    await page.getByText('reading ahead').waitFor({ state: 'detached' });
    const ready = (performance.now() - start) / 1000;
    printHeading(
      'Playback',
      `From a move of the scrub bar until the window holds that stock's meshes, in Chromium: the end, the start and ${JUMPS} ` +
        `seeded random places. Opening took ${shown.toFixed(1)} s, and reading ahead was over at ${ready.toFixed(1)} s.`,
      ['Job', 'Coloured by', 'Median, ms', 'Worst, ms'],
    );
    for (const colouring of COLOURINGS) {
      await page.getByLabel('Colour by').selectOption(colouring);
      const random = seeded(1);
      const times = [];
      for (const share of [1, 0, ...Array.from({ length: JUMPS }, () => random())]) {
        await drawn(page);
        times.push(await page.evaluate(timeScrub, share));
      }
      printRow([name, colouring.toLowerCase(), times.sort((a, b) => a - b)[times.length >> 1], Math.max(...times)]);
      const failures = await page.getByRole('alert').allInnerTexts();
      if (failures.some(Boolean)) throw new Error(failures.join(' '));
    }
  } finally {
    await quit();
  }
}
