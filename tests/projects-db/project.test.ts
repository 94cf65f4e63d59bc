import { chmodSync, copyFileSync, readdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { HISTORY_STEPS } from '../../projects-db/history.ts';
import { Project } from '../../projects-db/project.ts';
import { BLOCK, BLOCK_JOB, blockProject, bytesOf, opened } from '../support/projects.ts';
import { seeded } from '../support/random.ts';
import { refusal } from '../support/refusal.ts';

const scaled = (scale) => ({ ...BLOCK_JOB, scale });

describe('a project', () => {
  test('gives back its job and model, and is one file', () => {
    const path = blockProject();
    const job = { ...BLOCK_JOB, setups: [{ name: `Été'); DROP TABLE history; -- 🛠\0"` }] };
    const first = new Project(path);
    first.edit(job, "o'clock");
    expect(readdirSync(dirname(path))).toEqual(['block.umbra']);
    first.close();
    const project = opened(path);
    expect(project.head).toMatchObject({ job, undo: "o'clock", redo: undefined });
    expect(project.model('block.stl').bytes).toEqual(BLOCK);
  });

  test('undoes and redoes as two stacks do, across reopening', () => {
    const path = blockProject(scaled(1));
    const random = seeded(1);
    let [project, done, undone] = [new Project(path), [1], []];
    for (let scale = 2; scale < 200; scale++) {
      const action = Math.floor(random(0, 4));
      if (action === 0) {
        project.edit(scaled(scale), `to ${scale}`);
        [done, undone] = [[...done, scale], []];
      } else if (action === 1) {
        project.undo();
        if (done.length > 1) undone.push(done.pop());
      } else if (action === 2) {
        project.redo();
        if (undone.length) done.push(undone.pop());
      } else {
        project.close();
        project = new Project(path);
      }
      expect(project.head).toMatchObject({
        job: scaled(done.at(-1)),
        undo: done.length > 1 ? `to ${done.at(-1)}` : undefined,
        redo: undone.length ? `to ${undone.at(-1)}` : undefined,
      });
    }
    project.close();
  });

  test('keeps a bounded history', () => {
    const project = opened(blockProject());
    for (let scale = 1; scale <= HISTORY_STEPS + 5; scale++) project.edit(scaled(scale), 'scale');
    while (project.head.undo) project.undo();
    expect(project.head.job.scale).toBe(5);
  });

  test('keeps models of one name apart, and drops one that no step needs', () => {
    const path = blockProject();
    const first = new Project(path);
    expect(first.attach({ name: 'block.stl', bytes: BLOCK })).toBe('block.stl');
    expect(first.attach({ name: 'block.stl', bytes: Uint8Array.of(1) })).toBe('block 2.stl');
    expect(first.attach({ name: 'unused.stl', bytes: Uint8Array.of(2) })).toBe('unused.stl');
    first.edit({ ...BLOCK_JOB, stock: { model: 'block 2.stl' } }, 'stock');
    first.close();
    const project = opened(path);
    project.edit(BLOCK_JOB, 'box');
    expect([...project.model('block 2.stl').bytes]).toEqual([1]);
    expect(refusal(() => project.edit({ model: 'unused.stl' }, 'model'))).toContain('no model "unused.stl"');
    expect(project.head.undo).toBe('box');
  });

  test('is copied with its history, and only over another project', () => {
    const project = opened(blockProject());
    project.edit(scaled(2), 'scale');
    const other = blockProject();
    project.copyTo(other);
    expect(opened(other).head).toMatchObject({ job: scaled(2), undo: 'scale' });
    const foreign = join(dirname(other), 'notes.umbra');
    copyFileSync(import.meta.filename, foreign);
    expect(refusal(() => project.copyTo(foreign))).toContain('will not write over');
    expect(bytesOf(foreign)).toBe(bytesOf(import.meta.filename));
    expect(readdirSync(dirname(other))).toEqual(['block.umbra', 'notes.umbra']);
  });
});

describe('an edit is refused', () => {
  test("over another program's, which is then shown", () => {
    const path = blockProject();
    const [ours, theirs] = [opened(path), opened(path)];
    theirs.edit(scaled(2), 'theirs');
    expect(refusal(() => ours.edit(scaled(3), 'ours'))).toContain('Another program has changed');
    expect(ours.head.job.scale).toBe(2);
    ours.edit(scaled(3), 'ours');
    expect(refusal(() => theirs.undo())).toContain('Another program has changed');
    expect(opened(path).head.job.scale).toBe(3);
  });

  test('once the file is replaced, and Save As still rescues it', () => {
    const path = blockProject();
    const project = opened(path);
    project.edit(scaled(2), 'scale');
    renameSync(blockProject(), path);
    const before = bytesOf(path);
    expect(refusal(() => project.edit(scaled(3), 'scale'))).toContain('moved, replaced or deleted');
    expect(bytesOf(path)).toBe(before);
    const rescued = join(dirname(path), 'rescued.umbra');
    project.copyTo(rescued);
    expect(opened(rescued).head.job.scale).toBe(2);
  });

  test('while the file is read-only or locked', () => {
    const path = blockProject();
    const project = opened(path);
    chmodSync(path, 0o444);
    expect(refusal(() => project.edit(scaled(2), 'scale'))).toContain('read-only');
    chmodSync(path, 0o644);
    const other = new Sqlite(path).exec('BEGIN IMMEDIATE');
    expect(refusal(() => project.edit(scaled(2), 'scale'))).toContain('another program is using it');
    other.close();
    expect(project.head.job).toEqual(BLOCK_JOB);
  });
});

describe('results', () => {
  const measures = { feedLength: 1, rapidLength: 2, minutes: 3, lifts: 4, removedVolume: 5, notes: [] };
  const operation = (moves) => ({
    report: { name: 'a', strategy: 'face', tool: 1, feeds: { rpm: 1, feed: 1, plunge: 1, ramp: 1 }, ...measures },
    path: {
      tips: new Float64Array(3 * moves + 1).fill(Math.PI).subarray(1),
      axes: new Float64Array(3 * moves).fill(-1 / 3),
      feeds: new Float32Array(moves).fill(0.1),
      kinds: new Uint8Array(moves).fill(3),
    },
  });
  const stock = { min: [0, 0, 0], max: [1, 1, 1] };
  const report = { ...measures, findings: [], finished: 1, uncut: [], stock, tools: [], warnings: [], setups: [] };
  const plan = (key, name = 'top.ngc') => ({ key, report, files: [{ name, text: 'M2\n' }] });

  test('come back exactly', () => {
    const path = blockProject();
    const { results } = opened(path);
    expect(results.isEmpty).toBe(true);
    results.put('a', operation(7));
    results.putPlan(plan('p'), ['a']);
    const later = opened(path).results;
    expect([later.get('a'), later.getPlan('p'), later.get('b')]).toEqual([operation(7), plan('p'), undefined]);
  });

  test('go in the order of last use, and give their space back', () => {
    const path = blockProject();
    const { results } = opened(path);
    // Each operation takes 53 bytes a move, so one earlier plan fits beside the newest.
    const [moves, spare] = [10_000, 800_000];
    results.put('shared', operation(moves));
    for (const key of ['1', '2', '3', '4']) {
      results.put(`own ${key}`, operation(moves));
      results.putPlan(plan(key), ['shared', `own ${key}`], spare);
    }
    expect(['1', '2', '3', '4'].filter((key) => results.getPlan(key))).toEqual(['3', '4']);
    expect(['shared', 'own 1', 'own 2', 'own 3', 'own 4'].filter((key) => results.get(key))).toEqual([
      'shared',
      'own 3',
      'own 4',
    ]);
    expect(statSync(path).size).toBeLessThan(3.5 * 53 * moves);
  });

  test('that are spoilt, or name a file in another folder, count as missing', () => {
    const path = blockProject();
    const { results } = opened(path);
    results.putPlan(plan('changed'), []);
    results.putPlan(plan('climbing', '../top.ngc'), []);
    const db = new Sqlite(path);
    const body = db.prepare("SELECT body FROM results WHERE key = 'changed'").pluck().get();
    body.write('M3', body.lastIndexOf('M2'));
    db.prepare("UPDATE results SET body = ? WHERE key = 'changed'").run(body);
    db.close();
    expect([results.getPlan('changed'), results.getPlan('climbing')]).toEqual([undefined, undefined]);
    expect(results.planReport('changed')).toBeUndefined();
    results.putPlan(plan('changed'), []);
    expect(results.getPlan('changed')).toEqual(plan('changed'));
  });
});
