import { openKernels } from '../compute/open-kernels.ts';
import { loadModel } from '../compute/read-input.ts';
import { boundsOf } from '../engine/geometry/box.ts';
import type { Mesh } from '../engine/geometry/mesh.ts';
import type { Kernels, Waterline } from '../engine/kernels/kernels.ts';
import { MeshTree } from '../engine/kernels/mesh-tree.ts';
import { endMill } from '../engine/tools/section.ts';
import { CORNERS, DIAMETER, medianOf, STEP, type Bench } from './bench.ts';
import { printHeading, printRow, Ratios } from './table.ts';

const LEVELS = 20;

function lengthOf({ points }: Waterline): number {
  let length = 0;
  for (let from = points.length - 2, to = 0; to < points.length; from = to, to += 2) {
    length += Math.hypot(points[to] - points[from], points[to + 1] - points[from + 1]);
  }
  return length;
}

async function timeWaterlines(
  kernels: Kernels,
  mesh: Mesh,
  corner: number,
  heights: number[],
): Promise<{ seconds: number; length: number }> {
  const start = performance.now();
  using part = new MeshTree(kernels.cpu, mesh);
  const levels = await kernels.waterlines(part, endMill(DIAMETER / 2, corner, Infinity), heights, STEP);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, length: levels.flat().reduce((sum, loop) => sum + lengthOf(loop), 0) };
}

export async function benchWaterline({ parts, threads, devices, runs, peer }: Bench): Promise<void> {
  printHeading(
    'Waterlines',
    `A ${DIAMETER} mm cutter at ${LEVELS} heights, sampled ${STEP} mm apart. Seconds from mesh to loops, tree building ` +
      `included; Umbra's are the median of ${runs} runs in one process. Lengths are of all loops, mm.`,
    ['Part', 'Corner', 'Device', 'Umbra', 'OpenCAMLib', 'Times', "Umbra's length", "OpenCAMLib's length"],
  );
  const ratios = new Ratios();
  for (const { name, path } of parts) {
    const { mesh } = await loadModel(path);
    const { min, max } = boundsOf(mesh.positions);
    const heights = Array.from({ length: LEVELS }, (_, i) => min[2] + ((i + 0.5) / LEVELS) * (max[2] - min[2]));
    for (const corner of CORNERS) {
      const theirs = peer?.waterlines(mesh, corner, heights);
      for (const device of devices) {
        using kernels = await openKernels({ device, threads, warn: console.error });
        const ours = await medianOf(runs, () => timeWaterlines(kernels, mesh, corner, heights));
        const times = [ours.seconds, theirs?.seconds, ratios.add(kernels.device, ours.seconds, theirs?.seconds)];
        printRow([name, `${corner}`, kernels.device, ...times, ours.length, theirs?.length]);
      }
    }
  }
  ratios.print();
}
