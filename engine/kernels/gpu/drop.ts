import dropSource from '../../../native-shaders/wgsl/drop.wgsl?raw';
import treeSource from '../../../native-shaders/wgsl/tree.wgsl?raw';
import { grown, type Section } from '../../tools/section.ts';
import type { Cpu } from '../cpu/cpu.ts';
import { cpuDrop } from '../cpu/drop.ts';
import type { DropKernel, Drops } from '../kernels.ts';
import type { MeshTree } from '../mesh-tree.ts';
import { packUnderside } from '../underside.ts';
import { gpuTreeOf } from './gpu-tree.ts';
import { FAR, type Gpu } from './gpu.ts';

const SOURCE = treeSource + dropSource;
/** As in drop.wgsl. */
const PLACES_PER_ITEM = 8;
const REST_BYTES = 16;
const PLACES_PER_ROUND = 2 ** 20;
const PLACES_PER_SPAN = 2 ** 17;
/** What the kernel's arithmetic can lose, as a share of the largest coordinate: eight roundings of an f32. */
const ROUNDING = 2 ** -21;
/** A height is taken from the GPU if it is sure to be at most this much too high, mm. */
const AGREEMENT = 0.002;

function shrunk(cutter: Section, skin: number): Section {
  const { flat, corner, ...rest } = grown(cutter, -skin);
  return { ...rest, flat: Math.max(0, flat), corner: Math.max(0, corner) };
}

/** Fills `drops`, with NaN heights where f32 cannot tell. */
async function dropRound(
  gpu: Gpu,
  part: MeshTree,
  cutter: Section,
  places: Float64Array,
  floor: number,
  { heights, normals }: Drops,
): Promise<void> {
  using work = gpu.work();
  const { centre, extent, nodes, triangles } = gpuTreeOf(gpu, work, part);
  const count = heights.length;
  const skin = ROUNDING * (extent + cutter.radius);
  const settings = Float32Array.of(
    ...packUnderside(grown(cutter, skin)),
    ...packUnderside(shrunk(cutter, skin)),
    skin,
    Math.max(-FAR, floor - centre[2]),
    AGREEMENT,
    count,
  );
  const centred = new Float32Array(places.length);
  for (let i = 0; i < places.length; i++) centred[i] = places[i] - centre[i & 1];
  const output = work.reserve(count * REST_BYTES);
  const buffers = [nodes, triangles, work.upload(settings), work.upload(centred), output];
  work.dispatch(SOURCE, buffers, Math.ceil(count / PLACES_PER_ITEM), PLACES_PER_SPAN / PLACES_PER_ITEM);

  const rests = new Float32Array(await work.read(output, count * REST_BYTES));
  for (let i = 0; i < count; i++) {
    const tip = rests[4 * i + 3];
    heights[i] = tip <= -FAR ? floor : tip < FAR ? Math.max(floor, tip + centre[2]) : NaN;
    if (tip > -FAR) for (let axis = 0; axis < 3; axis++) normals[3 * i + axis] = rests[4 * i + axis];
  }
}

/** Never too low, and at most `AGREEMENT` too high: the CPU settles the few places where the GPU cannot promise that. */
export function gpuDrop(gpu: Gpu, cpu: Cpu): DropKernel {
  const exact = cpuDrop(cpu);
  const perRound = Math.min(PLACES_PER_ROUND, Math.floor(gpu.mostBytes / REST_BYTES));
  return {
    async drop(part, cutter, places, floor) {
      const count = places.length / 2;
      const heights = new Float64Array(count);
      const normals = new Float32Array(3 * count);
      for (let first = 0; first < count; first += perRound) {
        const end = first + perRound;
        const round = { heights: heights.subarray(first, end), normals: normals.subarray(3 * first, 3 * end) };
        await dropRound(gpu, part, cutter, places.subarray(2 * first, 2 * end), floor, round);
      }

      const doubtful: number[] = [];
      for (let i = 0; i < count; i++) if (Number.isNaN(heights[i])) doubtful.push(i);
      const again = new Float64Array(2 * doubtful.length).map((_, k) => places[2 * doubtful[k >> 1] + (k & 1)]);
      const settled = await exact.drop(part, cutter, again, floor);
      doubtful.forEach((i, k) => {
        heights[i] = settled.heights[k];
        normals.set(settled.normals.subarray(3 * k, 3 * k + 3), 3 * i);
      });
      return { heights, normals };
    },
  };
}
