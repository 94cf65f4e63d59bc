import accessSource from '../../../native-shaders/wgsl/access.wgsl?raw';
import treeSource from '../../../native-shaders/wgsl/tree.wgsl?raw';
import { packSection } from '../cpu/pack-section.ts';
import { wordsFor } from '../direction-bits.ts';
import type { AccessKernel } from '../kernels.ts';
import { gpuTreeOf } from './gpu-tree.ts';
import type { Gpu } from './gpu.ts';

const SOURCE = treeSource + accessSource;
/** Each is up to 32 walks of the tree. */
const WORDS_PER_SPAN = 2 ** 14;

export function gpuAccess(gpu: Gpu): AccessKernel {
  return {
    async access(obstacles, feelers, patches, directions) {
      using work = gpu.work();
      const { centre, nodes, triangles } = gpuTreeOf(gpu, work, obstacles);
      const centred = new Float32Array((patches.length / 3) * 4);
      patches.forEach((value, i) => (centred[i + Math.floor(i / 3)] = i % 6 < 3 ? value - centre[i % 3] : value));
      const words = (patches.length / 6) * wordsFor(directions.length);
      const output = work.reserve(4 * words);
      const inputs = [
        Uint32Array.of(directions.length, feelers.length),
        Float32Array.from(feelers.flatMap(({ section, allowance }) => packSection(section, allowance))),
        centred,
        Float32Array.from(directions.flatMap((direction) => [...direction, 0])),
      ];
      work.dispatch(
        SOURCE,
        [nodes, triangles, ...inputs.map((input) => work.upload(input)), output],
        words,
        WORDS_PER_SPAN,
      );
      return new Uint32Array(await work.read(output, 4 * words));
    },
  };
}
