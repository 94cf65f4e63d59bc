import type { Device } from '../engine/kernels/kernels.ts';
import type { OpenCamLib } from './opencamlib.ts';

/** A model or a job file. */
export interface Subject {
  name: string;
  path: string;
}

/** What every section is given. */
export interface Bench {
  parts: Subject[];
  jobs: Subject[];
  threads: number;
  /** The CPU, and then the GPU if it is hardware. */
  devices: Device[];
  /** How often each of Umbra's kernel cases runs. The median counts. */
  runs: number;
  /** For files that go when the benchmark ends. */
  folder: string;
  peer?: OpenCamLib;
}

export const DIAMETER = 6;
/** Flat, bull and ball. */
export const CORNERS = [0, 1, 3];
/** Between points and between grid lines, mm. */
export const STEP = 0.2;

/** The run whose time is the median. */
export async function medianOf<T extends { seconds: number }>(runs: number, run: () => T | Promise<T>): Promise<T> {
  const results: T[] = [];
  for (let count = 0; count < runs; count++) results.push(await run());
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}
