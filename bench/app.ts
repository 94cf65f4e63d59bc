import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { ROOT } from './paths.ts';

/** What the benchmark needs of the tests' helpers, which have no types and so are loaded by address. */
interface Helpers {
  launchApp(
    kind: 'chromium',
    options: { file?: string },
  ): Promise<{
    page: Page;
    chooseFiles(paths: string[], click: () => Promise<void>): Promise<void>;
    quit(): Promise<void>;
  }>;
  seeded(seed: number): () => number;
}

/** More than an empty view takes as a PNG. */
const BLANK_BYTES = 30_000;

export function helpers(file: string): Promise<Helpers> {
  return import(pathToFileURL(join(ROOT, 'tests', 'support', file)).href);
}

/** Waits until the view is drawn, which without a GPU takes the very cores that are being timed. */
export async function drawn(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  const pictureBytes = await page.evaluate(() => document.querySelector('canvas')?.toDataURL().length ?? 0);
  if (pictureBytes < BLANK_BYTES) throw new Error('The 3D view drew nothing, so its times would mean nothing.');
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}
