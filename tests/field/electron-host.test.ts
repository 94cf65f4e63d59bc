// What only Electron's main process and preload script do.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { electronFolder, hasElectron, launchApp } from '../support/app.ts';
import { scratchFolder, UMBRA } from '../support/cli.ts';
import { isRunning } from '../support/host-process.ts';
import { hasJudge, judge } from '../support/judge.ts';
import { BLOCK, BLOCK_JOB, blockProject, opened } from '../support/projects.ts';

const PATIENT = { timeout: 120_000 };

async function launch(options) {
  const app = await launchApp('electron', options);
  onTestFinished(() => app.quit());
  const menu = (id) =>
    app.electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
  const titled = (name) => expect.poll(() => app.page.title(), PATIENT).toBe(`${name} – Umbra`);
  return { ...app, menu, titled };
}

describe.runIf(hasElectron() && hasJudge())('Electron', () => {
  test('shuts the page in', async () => {
    const { page, electron, titled } = await launch({ file: blockProject() });
    await titled('block');
    let requests = 0;
    const server = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => server.close());
    const outside = `http://127.0.0.1:${server.address().port}/`;

    const seen = await page.evaluate(async (outside) => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.body.append(script);
      const fetched = await fetch(outside, { mode: 'no-cors' }).catch(() => 'refused');
      const popup = window.open(outside);
      return [typeof require, typeof process, Object.keys(window.umbra).sort(), window.ran, fetched, popup];
    }, outside);
    expect(seen).toEqual(['undefined', 'undefined', ['admit', 'receive', 'send'], undefined, 'refused', null]);
    expect(await page.evaluate((path) => window.umbra.admit({ path }), blockProject())).toBeUndefined();

    const wasPrevented = await electron.evaluate(({ BrowserWindow }, outside) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(outside)}`);
      return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
    }, outside);
    expect([wasPrevented, requests]).toEqual([true, 0]);
  });

  test('opens, saves, plans and exports by its menus and dialogs, and the judge passes the folder', async () => {
    const job = { ...BLOCK_JOB, turn: [0, 0, 90], scale: 0.5, stock: { margin: 1 } };
    const folder = scratchFolder({ 'block.stl': BLOCK, 'job.json': JSON.stringify(job) });
    const app = await launch({});
    await app.page.getByText('bracket').first().waitFor();
    await app.chooseFiles([join(folder, 'job.json')], () => app.menu('open'));
    await app.titled('block');
    await app.saveTo(join(folder, 'saved.umbra'), () => app.menu('save-as'));
    await app.titled('saved');
    await app.menu('plan');
    await expect.poll(() => opened(join(folder, 'saved.umbra')).results.isEmpty, PATIENT).toBe(false);
    await app.menu('export-workspace');
    await app.page.getByLabel('Add the job file').check();
    const out = join(folder, 'out');
    await app.exportTo(out, () => app.page.getByRole('button', { name: 'Export files' }).click());
    expect(judge(join(out, 'job.json'), out).faults).toEqual([]);
    const recent = await app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()
        .getMenuItemById('recent')
        .submenu.items.map(({ label }) => label),
    );
    expect([recent, app.errors]).toEqual([['saved'], []]);
  });

  test('opens a dropped file where it lies', async () => {
    const path = blockProject();
    const { page, titled, errors } = await launch({});
    await page.getByText('bracket').first().waitFor();
    const devTools = await page.context().newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    const drag = (type) => devTools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
    for (const type of ['dragEnter', 'dragOver']) await drag(type);
    // The veil is a new target, which is entered and then moved over.
    await page.getByText('Drop to open').waitFor();
    for (const type of ['dragOver', 'dragOver', 'drop']) await drag(type);
    await titled('block');
    expect([await page.getByText('Saved as a draft').count(), errors]).toEqual([0, []]);
  });

  test('says why the file that it was started with cannot be opened', async () => {
    const { page } = await launch({ file: join(scratchFolder({ 'bad.umbra': 'text' }), 'bad.umbra') });
    expect(await page.getByText('is not an Umbra project').textContent()).toContain('bad.umbra');
  });

  test('hands a second "umbra open" to the first window, and leaves no process behind', async () => {
    const app = await launchApp('electron', { example: 'bracket' });
    await expect.poll(() => app.page.title(), PATIENT).toBe('bracket – Umbra');
    const DISPLAY = await app.electron.evaluate(() => process.env.DISPLAY);
    const env = { ...process.env, DISPLAY, UMBRA_DATA_DIR: app.dataDir, ELECTRON_OVERRIDE_DIST_PATH: electronFolder() };
    const cwd = scratchFolder({ 'second part.stl': BLOCK });
    const second = spawn(process.execPath, [UMBRA, 'open', 'second part.stl'], { cwd, env, stdio: 'ignore' });
    onTestFinished(() => void second.kill());
    expect(await once(second, 'exit')).toEqual([0, null]);
    await expect.poll(() => app.page.title(), PATIENT).toBe('second part – Umbra');
    const { inspector } = app.utilities();
    expect(isRunning(inspector)).toBe(true);
    await app.quit();
    await expect.poll(() => isRunning(inspector), PATIENT).toBe(false);
  });
});
