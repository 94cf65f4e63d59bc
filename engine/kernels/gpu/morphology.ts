import dilateSource from '../../../native-shaders/wgsl/dilate.wgsl?raw';
import stackSource from '../../../native-shaders/wgsl/stack-plane.wgsl?raw';
import { BLOCK_WORDS } from '../footprint-pyramid.ts';
import type { MorphologyKernel } from '../kernels.ts';
import { cellsOfPlane, morphologyOf } from '../morphology.ts';
import { FAR, type Gpu } from './gpu.ts';

const MOST_BYTES = 64 * 2 ** 20;
/** A span looks at no more blocks than this in all, even if the pyramid should rule out none. */
const BLOCKS_PER_SPAN = 2 ** 31;

/** Replaces the infinities in every `step`th number from `first`. */
function finite(numbers: Float32Array, first = 0, step = 1): Float32Array {
  for (let i = first; i < numbers.length; i += step) numbers[i] = Math.max(-FAR, Math.min(FAR, numbers[i]));
  return numbers;
}

/** The same sums in the same precision as on the CPU, and so the same heights. */
export function gpuMorphology(gpu: Gpu): MorphologyKernel {
  return morphologyOf(Math.min(MOST_BYTES, gpu.mostBytes), async (band) => {
    const { columns, result, source, stride, depth, blocks } = band;
    using work = gpu.work();
    const planes = work.upload(finite(source), depth * source.byteLength);
    for (let level = 1; level < depth; level++) {
      const settings = Uint32Array.of((level - 1) * source.length, level * source.length, stride, 2 ** (level - 1));
      work.dispatch(stackSource, [work.upload(settings), planes], cellsOfPlane(band, level), Infinity);
    }
    const blockCount = blocks.length / BLOCK_WORDS;
    const settings = work.upload(Uint32Array.of(columns, stride, blockCount));
    const finiteBlocks = work.upload(finite(new Float32Array(blocks.slice().buffer), 2, BLOCK_WORDS));
    const output = work.upload(finite(result));
    work.dispatch(dilateSource, [settings, planes, finiteBlocks, output], result.length, BLOCKS_PER_SPAN / blockCount);
    const raised = new Float32Array(await work.read(output, result.byteLength));
    for (let i = 0; i < raised.length; i++)
      result[i] = Math.abs(raised[i]) < FAR / 2 ? raised[i] : raised[i] * Infinity;
  });
}
