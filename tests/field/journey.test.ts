import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium, hasElectron, launchApp } from '../support/app.ts';
import { scratchFolder, umbra } from '../support/cli.ts';
import { hasJudge, judge, SHARED } from '../support/judge.ts';
import { controlsOf, expectAccessible, typeInto } from '../support/window-checks.ts';

const POLL = { timeout: 120_000 };
const HOSTS = [...(hasElectron() ? ['electron'] : []), ...(hasChromium() ? ['chromium'] : [])];

async function start(host, dataDir) {
  const app = await launchApp(host, { dataDir });
  let isRunning = true;
  onTestFinished(() => isRunning && app.quit());
  const quit = () => ((isRunning = false), app.quit());
  return { ...app, ...controlsOf(app.page), quit };
}

describe.runIf(hasJudge()).each(HOSTS)('in %s', (host) => {
  it('a model in inches, lying on its side, becomes G-code that the judge passes', async () => {
    const folder = scratchFolder();
    const app = await start(host, join(folder, 'data'));
    const { page, button, field, list, box, row } = app;
    await button('Open a file…').waitFor();
    await expectAccessible(page);
    await app.chooseFiles([join(SHARED, 'imports', 'ktoolcav.stl')], () => button('Open a file…').click());

    // Prepare
    await button(/^Inches/).click();
    await row(/^Part 102 × 41\.3 × 84\.1/).waitFor();
    await typeInto(field('Scale'), '0,5');
    await row(/^Part 50\.8 ×/).waitFor();
    await typeInto(field('Turn X'), '-90');
    await row(/^Part 50\.8 × 42\.1 × 20\.6/).waitFor();
    await list('Material').selectOption({ index: 1 });
    await expectAccessible(page);
    await row(/^Stock/).click();
    await typeInto(field('On every side'), '1/8"');
    await row(/^Stock 57\.[12] ×/).waitFor();
    await expectAccessible(page);
    await row(/^T1 6 mm/).click();
    await expectAccessible(page);
    await row('top').click();
    await list('Place').selectOption({ index: 2 });
    await expectAccessible(page);

    // Plan
    await button('Plan toolpaths').click();
    await page.getByText('Verified.').waitFor();
    await expectAccessible(page);

    // Play, and step back
    await button('Watch it cut').click();
    const line = async () =>
      Number.parseInt(
        await page
          .getByRole('option', { selected: true })
          .filter({ hasText: /^\s*\d+[A-Z(]/ })
          .innerText(),
      );
    await expect.poll(line, POLL).toBeGreaterThan(300);
    await page.keyboard.press('Space');
    await button('Play').waitFor();
    await button('Next operation').click();
    await page.locator('[aria-label=Playback][aria-busy=false]').waitFor();
    const paused = await line();
    for (let step = 0; step < 3; step++) await button('Previous move').click();
    await expect.poll(line, POLL).toBeLessThan(paused);
    expect(await line()).toBeGreaterThan(paused - 20);
    await expectAccessible(page);

    // Export
    await button('Go on to export').click();
    await page.getByText('(Umbra job: ktoolcav)').waitFor();
    await box('Add the job file and its models').check();
    await expectAccessible(page);
    const out = join(folder, 'out');
    await app.exportTo(out, () => button('Export files…').click());
    const verdict = judge(join(out, 'job.json'), out, '--finished', '0.90', '--load', '0.6');
    expect(verdict.faults).toEqual([]);
    const project = join(folder, 'Ä mould.umbra');
    await app.saveTo(project, () => button('Save As').click());
    const planned = await row(/^Whole plan/).innerText();
    expect(app.errors).toEqual([]);
    await app.quit();

    // Reopen: the plan and the history are still there, and the command line gives the same program.
    const again = await start(host, join(folder, 'data'));
    await again
      .button(/ktoolcav|Ä mould/)
      .first()
      .click();
    await again.button('Watch it cut').waitFor();
    expect(await again.row(/^Whole plan/).innerText()).toBe(planned);
    await again.button(/^Undo .+/).click();
    await again.button('Update plan').waitFor();
    await again.button(/^Redo .+/).click();
    await again.button('Watch it cut').waitFor();
    await again.workspace('Export').click();
    await again.page.getByText('Verified.').waitFor();
    expect(again.errors).toEqual([]);
    await again.quit();

    expect(umbra(['plan', project, '--out', join(folder, 'cli')]).status).toBe(0);
    expect(readFileSync(join(folder, 'cli', 'top.ngc'), 'utf8')).toBe(readFileSync(join(out, 'top.ngc'), 'utf8'));
  });
});
