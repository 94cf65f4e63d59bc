import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Progress } from '../engine/base/progress.ts';

const STANDARD_ERROR = 2;
const ERASE_LINE = '\r\x1b[K';
const BAR_CELLS = 24;
const REDRAW_MS = 80;
/** In a log, a line is written for each such share of the work. */
const LOG_STEP = 0.2;

let barShown = false;

/** Writes at once: the engine keeps the event loop from turning, so a stream's queue would wait until the end. */
function writeNow(text: string): void {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += writeSync(STANDARD_ERROR, bytes, sent);
    } catch (error) {
      // With nobody listening the work is still worth finishing.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Users' names and paths must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

function eraseBar(): void {
  if (barShown) writeNow(ERASE_LINE);
  barShown = false;
}

/** A line on standard error. */
export function tell(message: string): void {
  eraseBar();
  writeNow(`${harmless(message)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** The result, on standard output. */
export function print(text: string): void {
  eraseBar();
  process.stdout.write(`${harmless(text)}\n`);
}

export function printJson(result: object): void {
  print(JSON.stringify(result, null, 2));
}

/** A bar on standard error, which anything printed through this file erases. In a log it is a few plain lines. */
export function progressBar(): Progress {
  const live = isatty(STANDARD_ERROR) && process.env.TERM !== 'dumb';
  let label = '';
  let drawnAt = -Infinity;
  let loggedStep = 0;
  return (reported, doing) => {
    const share = Math.min(1, Math.max(0, reported || 0));
    label = doing ?? label;
    const step = Math.floor(share / LOG_STEP);
    if (live ? performance.now() - drawnAt < REDRAW_MS : step <= loggedStep) return;
    [drawnAt, loggedStep] = [performance.now(), step];
    const text = `${String(Math.floor(100 * share)).padStart(3)}% ${harmless(label).replaceAll('\n', ' ')}`;
    if (!live) return tell(text);
    const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
    writeNow(ERASE_LINE + `${bar} ${text}`.slice(0, (process.stderr.columns || 80) - 1));
    barShown = true;
  };
}
