import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, umbra } from '../support/cli.ts';
import { BLOCK, BLOCK_JOB, blockProject, bytesOf, opened } from '../support/projects.ts';
import { startSession } from '../support/session.ts';

function workshop() {
  const cwd = scratchFolder({ 'block.stl': BLOCK, 'job.json': JSON.stringify(BLOCK_JOB), 'notes.umbra': 'notes' });
  const env = { ...process.env, UMBRA_DATA_DIR: cwd, UMBRA_RENDERER_DIR: cwd };
  return { at: (...names) => join(cwd, ...names), run: (...words) => umbra(words, { cwd, env }) };
}

test('a saved project stands alone, and the app finds it planned', async () => {
  const { at, run } = workshop();
  expect(run('plan', 'job.json', '--out', 'a', '--post', 'grbl', '--save', 'new/p.umbra').status).toBe(0);
  rmSync(at('block.stl'));
  const { open, call } = startSession();
  expect((await open(at('new/p.umbra'))).job).toEqual({ ...BLOCK_JOB, post: 'grbl' });
  const programs = await call('programs');
  expect(programs.length).toBeGreaterThan(0);
  for (const { name, text } of programs) expect(readFileSync(at('a', name), 'utf8')).toBe(text);
  const verified = run('verify', join('a', programs[0].name), '--job', 'new/p.umbra', '--setup', 'top', '--json');
  expect(verified.json.findings).toEqual([]);
  expect(verified.json.removedVolume).toBeGreaterThan(0);
});

test("planning a project uses the app's stored results, and does not change the file", async () => {
  const { run } = workshop();
  const path = blockProject();
  const { open, call } = startSession();
  await open(path);
  await call('plan');
  const [key] = Object.keys((await call('overview')).results);
  const { results } = opened(path);
  const result = results.get(key);
  results.put(key, { ...result, report: { ...result.report, notes: ['from the store'] } });
  chmodSync(path, 0o444);
  const before = bytesOf(path);
  expect(run('plan', path, '--out', 'a', '--json').json.setups[0].operations[0].notes).toEqual(['from the store']);
  expect(bytesOf(path)).toBe(before);
});

test('a project is saved as a copy or in place, with its history', () => {
  const { at, run } = workshop();
  const path = blockProject();
  const before = bytesOf(path);
  expect(run('plan', path, '--out', 'a', '--post', 'grbl', '--save', 'copy.umbra').status).toBe(0);
  expect(bytesOf(path)).toBe(before);
  expect(run('plan', path, '--out', 'a', '--post', 'grbl', '--save', path).status).toBe(0);
  for (const project of [opened(at('copy.umbra')), opened(path)]) {
    expect([project.head.job.post, project.results.isEmpty]).toEqual(['grbl', false]);
    project.undo();
    expect(project.head.job).toEqual(BLOCK_JOB);
  }
});

test.each([
  [['plan', 'job.json', '--out', 'a', '--save', 'notes.umbra'], 'will not write over notes.umbra'],
  [['plan', 'job.json', '--out', 'a', '--save', 'job.json'], 'ends in .umbra'],
  [['plan', 'job.json', '--out', 'a', '--save', ''], 'ends in .umbra'],
  [['plan', 'notes.umbra', '--out', 'a'], 'notes.umbra is not an Umbra project'],
  [['plan', 'absent.umbra', '--out', 'a'], 'no such file'],
  [['open', 'notes.umbra', '--browser', '--no-launch'], 'notes.umbra is not an Umbra project'],
  [['open', '--example', 'braket', '--browser', '--no-launch'], 'bracket'],
])('%j is refused before anything is written', (words, cause) => {
  const { at, run } = workshop();
  const { status, stderr } = run(...words);
  expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
  expect(stderr).toContain(cause);
  expect([existsSync(at('a')), readFileSync(at('notes.umbra'), 'utf8')]).toEqual([false, 'notes']);
});
