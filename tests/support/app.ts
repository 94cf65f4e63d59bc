// Drives the whole app with Playwright, from a test or from a script. Set UMBRA_RENDERER_DIR to build the window into
// a folder of your own.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { unzipSync } from 'fflate';
import { _electron, chromium } from 'playwright-core';
import { ROOT, startHost, utilitiesOf } from './host-process.ts';
import { available } from './requirements.ts';

const SOFTWARE_GL = ['--use-angle=swiftshader', '--ignore-gpu-blocklist', '--enable-unsafe-swiftshader'];
const OFFLINE = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const ELECTRON_RUNTIME = join(ROOT, '..', 'shared', 'tools', 'electron-runtime');
const ENTRY = join(ROOT, 'tests', 'support', 'electron-entry.cjs');
/** It only stops a hang. */
const PATIENCE_MS = 120_000;

const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const hasChromium = () => available('chromium on the PATH', onPath('chromium'));
export const hasElectron = () =>
  available('an Electron runtime', process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(ELECTRON_RUNTIME));

function run(program, words) {
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${words.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout.trim();
}

export const electronFolder = () => process.env.ELECTRON_OVERRIDE_DIST_PATH || run(ELECTRON_RUNTIME, []);

let isBuilt = false;

/** `npm test` has built everything already, and its suites must not replace the window under one another. */
function build() {
  const isReady = /^(test|bench)/.test(process.env.npm_lifecycle_event ?? '') && !process.env.UMBRA_RENDERER_DIR;
  if (!isBuilt && !isReady) run(process.execPath, [join(ROOT, 'scripts', 'build.js')]);
  isBuilt = true;
}

async function startScreen() {
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '2560x1440x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(screen.stdout, 'data');
  process.once('exit', () => screen.kill());
  return { display: `:${String(number).trim()}`, stop: () => screen.kill() };
}

async function launchChromium({ size, theme, ...options }, watch) {
  const host = await startHost(options);
  const browser = await chromium.launch({ executablePath: onPath('chromium'), args: [...SOFTWARE_GL, ...OFFLINE] });
  const page = await (await browser.newContext({ viewport: size, colorScheme: theme })).newPage();
  process.once('exit', () => void host.stop());
  watch(page);
  await page.goto(host.address);
  const during = async (event, click) => (await Promise.all([page.waitForEvent(event), click()]))[0];
  return {
    page,
    pid: host.pid,
    chooseFiles: async (paths, click) => (await during('filechooser', click)).setFiles(paths),
    saveTo: async (path, click) => (await during('download', click)).saveAs(path),
    async exportTo(folder, click) {
      const zip = readFileSync(await (await during('download', click)).path());
      mkdirSync(folder, { recursive: true });
      for (const [name, bytes] of Object.entries(unzipSync(zip))) writeFileSync(join(folder, name), bytes);
    },
    async quit() {
      await browser.close();
      await host.stop();
    },
  };
}

async function launchElectron({ dataDir, file, example, size, theme }, watch) {
  const executablePath = join(electronFolder(), 'electron');
  const screen = await startScreen();
  const words = file ? [file] : example ? [`--example=${example}`] : [];
  const electron = await _electron.launch({
    executablePath,
    args: [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), ...SOFTWARE_GL, ...OFFLINE, ENTRY, ...words],
    env: { ...process.env, DISPLAY: screen.display, UMBRA_DATA_DIR: dataDir },
    colorScheme: theme,
  });
  const page = await electron.firstWindow();
  watch(page);
  await electron.evaluate(({ BrowserWindow }, { width, height }) => {
    BrowserWindow.getAllWindows()[0].setContentSize(width, height);
  }, size);
  await page.waitForLoadState();

  /** The system's dialogs cannot be clicked, so the next one is given its answer. */
  async function answering(method, answer, click) {
    await electron.evaluate(
      ({ dialog }, [method, answer]) => {
        globalThis.answered = new Promise((resolve) => (dialog[method] = async () => (resolve(), answer)));
      },
      [method, { canceled: false, ...answer }],
    );
    await click();
    await electron.evaluate(() => globalThis.answered);
  }
  async function written(path) {
    for (const start = Date.now(); !existsSync(path); await page.waitForTimeout(50)) {
      if (Date.now() - start > PATIENCE_MS) throw new Error(`${path} was not written.`);
    }
  }
  return {
    page,
    electron,
    pid: await electron.evaluate(() => process.pid),
    chooseFiles: (filePaths, click) => answering('showOpenDialog', { filePaths }, click),
    saveTo: (filePath, click) => answering('showSaveDialog', { filePath }, click).then(() => written(filePath)),
    exportTo: (folder, click) =>
      answering('showOpenDialog', { filePaths: [folder] }, click).then(() => written(join(folder, 'report.json'))),
    async quit() {
      await electron.close();
      screen.stop();
    },
  };
}

/**
 * Builds what is stale, and starts the app in 'chromium' or 'electron'. Options: `dataDir` (by default a new folder,
 * removed on `quit`), `file` or `example`, `size` ({width, height}) and `theme`. It gives:
 *
 *   page, electron              Playwright's
 *   errors                      the console's errors and the page's uncaught ones, so far
 *   chooseFiles(paths, click)   runs `click`, and answers the file dialog that it opens
 *   saveTo(path, click)         runs `click`, and waits until the one file that it gives is at a new `path`
 *   exportTo(folder, click)     likewise for an export into a new folder
 *   pid, utilities()            process ids: the host's, and its utility processes' by role
 *   quit()
 */
export async function launchApp(kind, options = {}) {
  build();
  const { size = { width: 1280, height: 800 }, theme = 'light' } = options;
  const dataDir = options.dataDir ?? mkdtempSync(join(tmpdir(), 'umbra-data-'));
  const errors = [];
  function watch(page) {
    page.setDefaultTimeout(options.timeout ?? PATIENCE_MS);
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  }
  const launch = kind === 'electron' ? launchElectron : launchChromium;
  const app = await launch({ ...options, dataDir, size, theme }, watch);
  return {
    ...app,
    dataDir,
    errors,
    utilities: () => utilitiesOf(app.pid),
    async quit() {
      await app.quit();
      if (!options.dataDir) rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
