import { Polyline } from '../geometry/polyline.ts';
import { between, dot, subtract, UP, vectorAt, withHeight, type Vector } from '../geometry/vector.ts';
import type { Section } from '../tools/section.ts';
import { chordFor, partsWhere, SAMPLING_SHARE } from './passes.ts';
import type { FaceFilter } from './region.ts';
import type { StrategyContext } from './strategy.ts';

/** Where the cutter rests, in a chain along its line. */
interface Rest {
  tip: Vector;
  normal: Vector;
  wanted: boolean;
  next?: Rest;
}

/** The edge of a region is found to within this, mm. */
const REGION_EDGE = 0.05;
/** Lines are draped this many samples at a time, to bound the memory. */
const SAMPLES_PER_ROUND = 100_000;

/**
 * Lets the cutter down onto the part along straight lines in plan, adding points wherever the path bends or jumps.
 * Returns, for each line, the stretches on which it touches wanted faces.
 */
export async function drape(
  context: StrategyContext,
  cutter: Section,
  lines: readonly [Vector, Vector][],
  wanted: FaceFilter,
): Promise<Polyline[][]> {
  const slack = SAMPLING_SHARE * context.tolerance;
  const step = chordFor(cutter.radius, slack);

  async function restsAt(places: Vector[]): Promise<Rest[]> {
    const pairs = new Float64Array(2 * places.length).map((_, i) => places[i >> 1][i & 1]);
    const { heights, normals } = await context.kernels.drop(context.part, cutter, pairs, context.floor);
    return places.map((place, i) => {
      const normal = vectorAt(normals, i);
      const touches = normal[0] !== 0 || normal[1] !== 0 || normal[2] !== 0;
      return {
        tip: withHeight(place, heights[i]),
        normal: touches ? normal : UP,
        wanted: touches && wanted(normal),
        next: undefined,
      };
    });
  }

  function needsSplitting(a: Rest): boolean {
    const b = a.next;
    if (!b || !(a.wanted || b.wanted)) return false;
    const chord = subtract(b.tip, a.tip);
    const width = Math.sqrt(chord[0] ** 2 + chord[1] ** 2);
    if (a.wanted !== b.wanted) return width > REGION_EDGE;
    // On an arc, a chord leaves the tangent plane at either end by four times its own sag.
    return width > slack && Math.max(Math.abs(dot(chord, a.normal)), Math.abs(dot(chord, b.normal))) > 4.2 * slack;
  }

  async function drapeSome(samples: Vector[][]): Promise<Polyline[][]> {
    const rests = await restsAt(samples.flat());
    let used = 0;
    const heads = samples.map(({ length }) => {
      for (let i = used + 1; i < used + length; i++) rests[i - 1].next = rests[i];
      return rests[(used += length) - length];
    });
    for (let coarse = rests.filter(needsSplitting); coarse.length;) {
      const middles = await restsAt(coarse.map((a) => between(a.tip, (a.next ?? a).tip, 0.5)));
      coarse.forEach((a, i) => ([middles[i].next, a.next] = [a.next, middles[i]]));
      coarse = coarse.flatMap((a, i) => [a, middles[i]]).filter(needsSplitting);
    }
    return heads.map((head) => {
      const chain: Rest[] = [];
      for (let rest: Rest | undefined = head; rest; rest = rest.next) chain.push(rest);
      const path = new Polyline(new Float64Array(3 * chain.length).map((_, i) => chain[Math.floor(i / 3)].tip[i % 3]));
      return partsWhere(path, (i) => chain[i].wanted, cutter.radius / 2).map((part) => part.simplified(slack));
    });
  }

  const draped: Polyline[][] = [];
  while (draped.length < lines.length) {
    context.progress((0.3 * draped.length) / lines.length);
    const samples: Vector[][] = [];
    for (let total = 0; total < SAMPLES_PER_ROUND && draped.length + samples.length < lines.length;) {
      const [from, to] = lines[draped.length + samples.length];
      const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / step);
      samples.push(Array.from({ length: steps + 1 }, (_, i) => between(from, to, i / steps)));
      total += steps;
    }
    draped.push(...(await drapeSome(samples)));
  }
  return draped;
}
