import { useProject } from '../stores/project.ts';
import { useWindow } from '../stores/window.ts';

export async function addTool(): Promise<void> {
  let tool = 0;
  const isDone = await useProject().editTools('add tool', (tools) => {
    const number = Math.max(0, ...tools.map((entry, i) => entry.number ?? i + 1)) + 1;
    tool = tools.push({ number, shape: 'flat', diameter: 6 }) - 1;
  });
  if (isDone) useWindow().select({ kind: 'tool', tool });
}

export async function addSetup(): Promise<void> {
  let setup = 0;
  const isDone = await useProject().edit(
    'add setup',
    (job) => (setup = (job.setups ??= [{}]).push({ up: [0, 0, -1] }) - 1),
  );
  if (isDone) useWindow().select({ kind: 'setup', setup });
}
