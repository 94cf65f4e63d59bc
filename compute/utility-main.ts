// The utility process. It runs on stock Node: inside Electron, WebGPU cannot read a buffer back.
import { writeSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import type { Progress } from '../engine/base/progress.ts';
import { frameOf, frameReader } from './frames.ts';
import { SERVICES, type ServiceContext, type ServiceName } from './services.ts';
import { messageFor, REPLY_PIPE, type Update, type UtilityReply, type UtilityRequest } from './utility-messages.ts';
import { Workbench } from './workbench.ts';

/** As often as a progress bar is worth moving. */
const PROGRESS_MS = 50;

// It takes every core, and the window must still get its turn. Its threads inherit this.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

let bench = new Workbench();

/** The host has gone. There is nothing to save, and a gentler exit would wait for the kernels' threads. */
function end(): void {
  process.kill(process.pid, 'SIGKILL');
}

/** Writes at once: the engine keeps the event loop from turning, so a stream's queue would wait until the end. */
function reply(message: UtilityReply): void {
  for (const piece of frameOf(message)) {
    for (let sent = 0; sent < piece.length;) {
      try {
        sent += writeSync(REPLY_PIPE, piece, sent);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') end();
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }
}

function throttled(send: (update: Update) => void): Progress {
  let sentAt = -Infinity;
  let label: string | undefined;
  return (share, doing = label) => {
    if (doing === label && performance.now() - sentAt < PROGRESS_MS) return;
    [sentAt, label] = [performance.now(), doing];
    send({ kind: 'progress', share, doing });
  };
}

async function serve({ id, name, question, cargo }: UtilityRequest): Promise<void> {
  bench = bench.loaded(cargo);
  const send = (update: Update): void => reply({ id, update });
  const service: (question: never, context: ServiceContext) => unknown = SERVICES[name as ServiceName];
  try {
    reply({ id, answer: await service(question as never, { bench, send, progress: throttled(send) }) });
  } catch (error) {
    reply({ id, error: messageFor(error) });
  }
}

process.setSourceMapsEnabled(true);
process.stdin.on(
  'data',
  frameReader<UtilityRequest>((request) => void serve(request)),
);
process.stdin.on('close', end).on('error', end);
