import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '../compute/read-input.ts';
import { boundsOf, type Box } from '../engine/geometry/box.ts';
import { CORNERS, DIAMETER, medianOf, STEP, type Bench } from './bench.ts';
import { printHeading, printRow, Ratios } from './table.ts';
import { askUmbra } from './umbra.ts';

/** Heights further apart than this (mm) are counted. */
const AGREEMENT = 0.001;

function readTriples(path: string): Float64Array {
  return Float64Array.from(readFileSync(path, 'utf8').trim().split(/\s+/), Number);
}

/** The file's points on the floor, with the digits that printing lost. */
function pointsOf(triples: Float64Array, { min }: Box): Float64Array {
  return triples.map((value, i) => min[i % 3] + (i % 3 < 2 ? Math.round((value - min[i % 3]) / STEP) * STEP : 0));
}

function differences(triples: Float64Array, heights?: Float64Array): (string | undefined)[] {
  if (!heights) return [undefined, undefined];
  const gaps = heights.map((height, i) => Math.abs(height - triples[3 * i + 2]));
  const largest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  return [largest.toFixed(6), String(gaps.filter((gap) => gap > AGREEMENT).length)];
}

export async function benchDrop({ parts, threads, devices, runs, folder, peer }: Bench): Promise<void> {
  printHeading(
    'Drop cutter',
    `A ${DIAMETER} mm cutter at points ${STEP} mm apart. Seconds from mesh to heights, tree building included; ` +
      `Umbra's are the median of ${runs} new processes.`,
    [
      'Part',
      'Corner',
      'Points',
      'Device',
      'Umbra',
      'OpenCAMLib',
      'Times',
      'Largest difference, mm',
      `Over ${AGREEMENT}`,
    ],
  );
  const ratios = new Ratios();
  const out = join(folder, 'heights.xyz');
  for (const { name, path } of parts) {
    const { mesh } = await loadModel(path);
    for (const corner of CORNERS) {
      let theirs;
      for (const device of devices) {
        const cutter = ['--diameter', DIAMETER, '--corner', corner];
        const args = ['drop', path, ...cutter, '--step', STEP, '--device', device, '--threads', threads, '--out', out];
        const ours = await medianOf(runs, () => askUmbra<{ points: number; seconds: number; device: string }>(args));
        const triples = readTriples(out);
        theirs ??= peer?.drop(mesh, corner, pointsOf(triples, boundsOf(mesh.positions)));
        const times = [ours.seconds, theirs?.seconds, ratios.add(ours.device, ours.seconds, theirs?.seconds)];
        printRow([
          name,
          `${corner}`,
          `${ours.points}`,
          ours.device,
          ...times,
          ...differences(triples, theirs?.heights),
        ]);
      }
    }
  }
  ratios.print();
}
