// The job at each step of undo, and which step is current.
import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { jobSchema, type JobFile } from '../engine/job/schema.ts';
import { digestOf } from './digest.ts';
import { damaged } from './refusals.ts';

/** The most edits that can be undone. */
export const HISTORY_STEPS = 200;

export interface Head {
  step: number;
  /** New with every edit, undo and redo, so that one made by another program shows. */
  revision: string;
  job: JobFile;
  undo?: string;
  redo?: string;
}

interface Step {
  label: string;
  job: string;
  digest: string;
}

export function modelsOf({ model, stock }: JobFile): string[] {
  return stock?.model ? [model, stock.model] : [model];
}

function jobIn({ job, digest }: Step, name: string): JobFile {
  try {
    if (digestOf(job) === digest) return jobSchema.parse(JSON.parse(job));
  } catch {
    // It is as unusable as one with the wrong digest.
  }
  throw damaged(name, 'its job cannot be read');
}

export function readJobs(db: Database, name: string): JobFile[] {
  return db
    .prepare<[], Step>('SELECT * FROM history')
    .all()
    .map((step) => jobIn(step, name));
}

export function readHead(db: Database, name: string): Head {
  const head = db.prepare<[], Pick<Head, 'step' | 'revision'>>('SELECT step, revision FROM head').get();
  const select = db.prepare<[number], Step>('SELECT * FROM history WHERE step = ?');
  const [before, current, after] = [-1, 0, 1].map((offset) => head && select.get(head.step + offset));
  if (!head || !current) throw damaged(name, 'it holds no job');
  return { ...head, job: jobIn(current, name), undo: before && current.label, redo: after?.label };
}

export function moveHead(db: Database, step: number): void {
  db.prepare('REPLACE INTO head VALUES (1, ?, ?)').run(step, randomUUID());
}

/** Puts a job at a step, in place of all that could have been redone. */
export function writeStep(db: Database, step: number, label: string, job: JobFile): void {
  const text = JSON.stringify(job);
  db.prepare('DELETE FROM history WHERE step >= ? OR step < ?').run(step, step - HISTORY_STEPS);
  db.prepare('INSERT INTO history VALUES (?, ?, ?, ?)').run(step, label, text, digestOf(text));
  moveHead(db, step);
}
