import { describe, expect, it } from 'vitest';
import { transformDirection, turnBy } from '../../engine/geometry/transform.ts';
import { dot, unit } from '../../engine/geometry/vector.ts';
import { place, restock } from '../../renderer/prepare/placement.ts';
import { nextSetup, removeSetup, turnSetup } from '../../renderer/prepare/setup-edits.ts';
import { barRound, deepened, resized } from '../../renderer/prepare/stock-fitting.ts';
import { laidOn, quarterTurned } from '../../renderer/prepare/turning.ts';
import { likelierUnits } from '../../renderer/prepare/units.ts';
import { FLAT, jobOn } from '../support/jobs.ts';
import { boxTriangles } from '../support/model-files.ts';
import { seeded } from '../support/random.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 5));
const TRIANGLES = boxTriangles([20, 30, 10]);
const PART = { min: [0, 0, 0], max: [20, 30, 10] };
const BLOCK = { min: [-1, -2, -3], max: [24, 35, 16] };
const resolve = (job) => jobOn(TRIANGLES, JSON.parse(JSON.stringify(job))).job;

function placed(fields, change) {
  const job = structuredClone(fields);
  place(job, change, resolve({ ...job, stock: undefined, setups: undefined }).mesh.positions);
  return job;
}

describe('turning', () => {
  const random = seeded(3);
  const any = (size) => [0, 1, 2].map(() => random(-size, size));

  it('lays any face down, by the least turn', () => {
    for (let i = 0; i < 200; i++) {
      const [turn, drawn, up] = [any(180), unit(any(1)), i % 2 ? [0, 0, 1] : unit(any(1))];
      const normal = transformDirection(turnBy(turn), drawn);
      const [before, after] = [turnBy(turn), turnBy(laidOn(turn, normal, up))];
      expect(dot(transformDirection(after, drawn), up)).toBeCloseTo(-1, 9);
      // The trace of a rotation by θ is 1 + 2 cos θ.
      const trace = after.slice(0, 12).reduce((sum, value, k) => sum + value * before[k], 0);
      expect(trace).toBeCloseTo(1 - 2 * dot(normal, up), 5);
    }
  });

  it('lays square faces down by exact quarter turns', () => {
    const normals = [
      [0, 0, -1],
      [0, 0, 1],
      [1e-7, -1, 0],
      [1, 0, 0],
    ];
    expect(normals.map((normal) => laidOn([0, 0, 0], normal, [0, 0, 1]))).toEqual([
      [0, 0, 0],
      [180, 0, 0],
      [90, 0, 0],
      [0, 90, 0],
    ]);
  });

  it('turns about the job’s axes, whatever came before', () => {
    const QUARTERS = [([x, y, z]) => [x, -z, y], ([x, y, z]) => [z, y, -x], ([x, y, z]) => [-y, x, z]];
    let [turn, point] = [
      [0, 0, 0],
      [1, 2, 3],
    ];
    for (let i = 0; i < 200; i++) {
      const axis = Math.floor(random(0, 3));
      [turn, point] = [quarterTurned(turn, axis), QUARTERS[axis](point)];
      expect(transformDirection(turnBy(turn), [1, 2, 3])).toEqual(point);
    }
  });
});

describe('moving the part', () => {
  const region = (chosen) => ({ strategy: 'parallel', tool: 1, region: chosen });
  const job = {
    tools: [FLAT],
    stock: BLOCK,
    setups: [
      {
        zero: [20, 30, 10],
        floor: 2,
        operations: [region({ faces: [[5, 6, 10]] }), region({ facing: [0, 0, 1], within: 5 })],
      },
      { zero: [24, 35, 16], fixtures: [{ kind: 'box', min: [30, 0, -3], max: [40, 10, 5] }] },
    ],
  };

  it('takes the block, the zero and the regions round a quarter turn', () => {
    const { stock, setups } = placed(job, { turn: [90, 0, 0] });
    expect(stock).toEqual({ min: [-1, -16, -2], max: [24, 3, 35] });
    expect(setups[0]).toEqual({
      zero: [20, -10, 30],
      operations: [region({ faces: [[5, -10, 6]] }), region({ facing: [0, -1, 0], within: 5 })],
    });
    expect(setups[1].zero).toEqual([24, 3, 35]);
    expect(setups[1].fixtures[0].min).toEqual([30, -23, -2]);
  });

  it('keeps what the block had to spare when the units change', () => {
    const { stock, setups } = placed(job, { units: 'cm' });
    expect(stock).toEqual({ min: [-1, -2, -3], max: [204, 305, 106] });
    expect(setups[0]).toMatchObject({ zero: [200, 300, 100], floor: 20 });
    expect(setups[1].fixtures[0].min[0]).toBe(210);
  });

  it('keeps a block that the part still fills, or that was meant for the right units', () => {
    expect(placed(job, { scale: 1.05 }).stock).toEqual(BLOCK);
    expect(placed({ units: 'in', stock: BLOCK }, { units: 'mm' }).stock).toEqual(BLOCK);
  });

  it.each([[BLOCK], [PART], [{ margin: 0 }], [{ cylinder: { base: [10, 15, 0], diameter: 36.06, length: 10 } }]])(
    'never leaves a broken job, from %j',
    (stock) => {
      const random = seeded(4);
      let current = { ...job, stock };
      for (let i = 0; i < 60; i++) {
        const turn = [0, 1, 2].map(() => (i % 4 ? 90 * Math.floor(random(0, 4)) : random(-180, 180)));
        current = placed(current, i % 3 ? { turn } : { scale: random(0.3, 4) });
        expect(() => resolve(current)).not.toThrow();
        // The zero is still on the corner that was picked.
        const corner = PART.max;
        const expected = transformDirection(turnBy(current.turn ?? [0, 0, 0]), corner).map(
          (value) => value * (current.scale ?? 1),
        );
        if (stock === BLOCK) expect(current.setups[0].zero).toEqual(expected.map((value) => expect.closeTo(value, 1)));
      }
    },
  );
});

describe('stock', () => {
  it('is fitted as the bar that wastes least', () => {
    // Round Y the diagonal is √500 = 22.4, and 1 mm is spare all round.
    expect(barRound(TRIANGLES.flat(2))).toEqual({ base: [10, -2, 5], axis: 'y', diameter: 25, length: 34 });
  });

  it('is resized evenly until a side meets the part', () => {
    expect(resized(BLOCK, [27, 31, 10], PART)).toEqual({ min: [-2, 0, 0], max: [25, 31, 10] });
  });

  it('is deepened under whichever side is down', () => {
    expect(deepened({ margin: 2 }, PART, [0, 0, -1], 3)).toEqual({ min: [-2, -2, -2], max: [22, 32, 15] });
    const cylinder = { base: [10, 15, -1], diameter: 40, length: 12 };
    expect(deepened({ cylinder }, PART, [0, 0, 1], 3).cylinder).toEqual({
      ...cylinder,
      base: [10, 15, -4],
      length: 15,
    });
    expect(deepened({ cylinder }, PART, [1, 0, 0], 3)).toBeUndefined();
  });

  it('carries a zero at its corner, and leaves one on the part', () => {
    const job = { stock: BLOCK, setups: [{ zero: [24, -2, 16] }, { zero: [20, 0, 10] }] };
    restock(job, { margin: 1 }, PART);
    expect(job.setups).toEqual([{ zero: [21, -1, 11] }, { zero: [20, 0, 10] }]);
  });
});

describe('setups', () => {
  it('keep a zero at the top centre when turned over', () => {
    const setup = { zero: [11.5, 16.5, 16], floor: 1 };
    turnSetup(setup, [0, 0, -1], { stock: BLOCK, part: PART });
    expect(setup).toEqual({ up: [0, 0, -1], zero: near([11.5, 16.5, -3]) });
  });

  it('have names of their own after any addition or deletion', () => {
    const job = { setups: [{ name: 'bottom' }, {}, { name: 'top' }] };
    while (job.setups.length < 10) job.setups.push(nextSetup(job.setups));
    removeSetup(job, 0);
    expect(
      resolve(job)
        .setups.map(({ name }) => name)
        .slice(0, 4),
    ).toEqual(['setup 2', 'top', 'bottom 2', 'front']);
  });
});

it.each([
  [50, 'mm', []],
  [2, 'mm', ['in', 'm']],
  [0.05, 'mm', ['m']],
  [74_000, 'm', ['mm', 'in']],
])('offers other units for a part of %d mm read as %s', (longest, units, offered) => {
  expect(likelierUnits(longest, units)).toEqual(offered);
});
