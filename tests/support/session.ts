import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFolder } from '../../compute/write-output.ts';
import { Session } from '../../main/session.ts';
import { scratchFolder } from './cli.ts';
import { ROOT } from './host-process.ts';

/** A session with real utility processes. Its dialogs answer with `answers.path` and the folder `out`. */
export function startSession(data = scratchFolder()) {
  const emitter = new EventEmitter();
  const events = [];
  const answers = { path: undefined };
  const out = join(scratchFolder(), 'out');
  const desk = {
    platform: 'electron',
    announce(event) {
      events.push(event);
      emitter.emit(event.kind, event);
    },
    deliverFolder: (_name, files) => writeFolder(out, files).then(() => out),
    chooseProjectPath: async () => answers.path,
  };
  const session = new Session(desk, data, { node: process.execPath, script: join(ROOT, 'dist', 'utility.js') });
  onTestFinished(() => session.end());
  const call = (name, question = {}) => session.call(name, question);
  return {
    session,
    data,
    out,
    answers,
    events,
    call,
    next: (kind) => once(emitter, kind),
    open: (...paths) => call('open', { tickets: paths.map((path) => session.tickets.issue({ path })) }),
    edit: (job) => call('edit', { job, label: 'edit' }),
    /** Plans, and gives the number of operations that had to be computed. */
    async computed() {
      events.length = 0;
      await call('plan');
      return events.filter(({ kind }) => kind === 'result').length;
    },
  };
}
