import { workerData } from 'node:worker_threads';
import { instantiate, type ThreadKit } from './kernel-modules.ts';
import { TaskBoard } from './task-board.ts';

const { kit, board } = workerData as { kit: ThreadKit; board: SharedArrayBuffer };
new TaskBoard([...instantiate(kit).values()], board).serve();
