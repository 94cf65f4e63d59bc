import { expect, test } from 'vitest';
import { Crossings } from '../../engine/kernels/waterline/crossings.ts';
import { END_DOUBLES } from '../../engine/kernels/waterline/dexels.ts';
import { CellJoiner } from '../../engine/kernels/waterline/join-cells.ts';
import { takeLoops } from '../../engine/kernels/waterline/loops.ts';
import { areaOf, lengthOf } from '../support/loops.ts';
import { seeded } from '../support/random.ts';

const GRID = { x0: 0, y0: 0, pitch: 1, rows: 14, columns: 14 };

/** Joins dexels whose ends on each line are [place, normal's x, normal's y]. */
function joined(endsOn) {
  const lines = Array.from({ length: 28 }, (_, line) => endsOn(line % 14, line >= 14));
  const places = new Float64Array(END_DOUBLES * lines.flat().length);
  const dexels = { slots: new Uint32Array(2 * lines.length), places, normals: new Float32Array(places.buffer) };
  let at = 0;
  lines.forEach((ends, line) => {
    dexels.slots.set([at, ends.length], 2 * line);
    for (const [place, ...normal] of ends) {
      places[at] = place;
      dexels.normals.set(normal, 2 * at + 2);
      at += END_DOUBLES;
    }
  });
  const crossings = new Crossings();
  new CellJoiner(GRID, dexels, crossings).join(0);
  return crossings;
}

/** The ends of a stretch, with normals along its line. */
const stretch = (near, far, alongY) => [alongY ? [near, 0, -1] : [near, -1, 0], alongY ? [far, 0, 1] : [far, 1, 0]];

test.each([...Array(24).keys()])('a square on the lines is one loop however each line rounds, seed %d', (seed) => {
  const random = seeded(seed);
  const noisy = (value) => value + random(-1e-9, 1e-9);
  const crossings = joined((at, alongY) =>
    at > noisy(2) && at < noisy(10) ? stretch(noisy(2), noisy(10), alongY) : [],
  );
  const loops = takeLoops(crossings, 1e-6);
  expect(loops).toHaveLength(1);
  // Each corner is whole, or lacks half a cell.
  const cut = 2 * (64 - areaOf(loops[0]));
  expect([0, 1, 2, 3, 4]).toContain(Math.abs(Math.round(cut)));
  expect(lengthOf(loops[0])).toBeCloseTo(32 - Math.round(cut) * (2 - Math.SQRT2), 6);
});

test.each([0, 1, 2, 3])('lines that disagree everywhere still give closed loops, seed %d', (seed) => {
  const random = seeded(seed);
  const { count, next } = joined((at, alongY) => {
    const places = Array.from({ length: at % 13 ? 12 : 0 }, () => random(0.1, 12.9)).sort((a, b) => a - b);
    return places.flatMap((place, i) => (i % 2 ? stretch(places[i - 1], place, alongY) : []));
  });
  expect(count).toBeGreaterThan(24 * 12);
  expect([...next.slice(0, count).sort()]).toEqual([...Array(count).keys()]);
});

// Two discs on a diagonal of the cell at (6, 6), which has two blocked nodes and two free ones either way.
test.each([
  [2.99, 2],
  [3.03, 1],
])('at a saddle, discs of radius %d six apart give %d loops', (radius, count) => {
  const centres = [6.5 - 3 * Math.SQRT1_2, 6.5 + 3 * Math.SQRT1_2];
  const crossings = joined((at, alongY) => {
    const ends = centres.flatMap((centre) => {
      const half = Math.sqrt(radius ** 2 - (at - centre) ** 2);
      const end = (along) => [centre + along, ...(alongY ? [at - centre, along] : [along, at - centre])];
      return half > 0 ? [end(-half), end(half)] : [];
    });
    return ends.length === 4 && ends[1][0] > ends[2][0] ? [ends[0], ends[3]] : ends;
  });
  expect(takeLoops(crossings, 1e-6).map((loop) => Math.sign(areaOf(loop)))).toEqual(Array(count).fill(1));
});
