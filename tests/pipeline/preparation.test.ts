import { describe, expect, it } from 'vitest';
import { noProgress } from '../../engine/base/progress.ts';
import { displayMeshOf } from '../../engine/display/display-mesh.ts';
import { boundsOf } from '../../engine/geometry/box.ts';
import { boxMesh, cylinderMesh } from '../../engine/geometry/solids.ts';
import { turnUpright } from '../../engine/geometry/transform.ts';
import { jobFrom } from '../../engine/pipeline/load-job.ts';
import { planJob } from '../../engine/pipeline/plan.ts';
import { scheduleOf } from '../../engine/pipeline/schedule.ts';
import { clampingOf, verifyPrograms } from '../../engine/pipeline/verify.ts';
import { describeTurn, describeZero } from '../../engine/report/instructions.ts';
import { MoveKind } from '../../engine/toolpath/toolpath.ts';
import { BALL, FLAT, jobOn, planFromAbove } from '../support/jobs.ts';
import { useKernels } from '../support/kernels.ts';
import { binaryStl } from '../support/model-files.ts';
import { movesOfPath, plainReplay, posesAlong } from '../support/plain-replay.ts';
import { block, pocketed, prism, pyramid } from '../support/waterline-parts.ts';

const kernels = useKernels();
const plan = (resolved, cache) => planJob(resolved, kernels(), noProgress, cache);
const CUBE = block(-5, -5, 5, 5, 0, 10);
const ROUGH = { strategy: 'rough', tool: 1 };

it('turns and scales the model about its origin', () => {
  const { job } = jobOn(block(0, 0, 10, 20, 0, 30), { turn: [90, 0, 90], scale: 2 });
  // X goes to Y, Y to Z, and Z to X.
  expect(boundsOf(job.mesh.positions.map((value) => value + 0))).toEqual({ min: [0, 0, 0], max: [60, 20, 40] });
});

describe('stock that is not a box', () => {
  it('as round bar loses its own volume less the part', async () => {
    const stock = { cylinder: { base: [0, 0, -2], diameter: 20, length: 13 } };
    const { report } = await plan(jobOn(CUBE, { stock, tools: [FLAT] }));
    expect(report.findings).toEqual([]);
    expect(report.removedVolume / (100 * Math.PI * 11 - 1000)).toBeCloseTo(1, 1.5);
  });

  it('as a mesh does too, where its shells overlap', async () => {
    const diamond = prism(
      [
        [12, 0],
        [0, 12],
        [-12, 0],
        [0, -12],
      ],
      -2,
      11,
    );
    const file = (name, triangles) => ({ name, bytes: binaryStl(triangles) });
    const entry = { model: 'part.stl', stock: { model: 'casting.stl' }, tools: [FLAT] };
    const resolved = jobFrom(
      entry,
      'job.json',
      file('part.stl', CUBE),
      {},
      file('casting.stl', [...diamond, ...block(-2, -2, 2, 2, 5, 14)]),
    );
    const { report } = await plan(resolved);
    expect(report.findings).toEqual([]);
    expect(report.removedVolume / (288 * 11 + 48 - 1000)).toBeCloseTo(1, 1.5);
  });

  it('is cut askew for GRBL, which starts just above it', async () => {
    const stock = { cylinder: { base: [0, 0, -2], diameter: 60, length: 13 } };
    const setups = [{ up: [1, 1, 0], floor: 25, operations: [ROUGH] }];
    const part = block(-20, -20, 20, 20, 0, 10);
    const { report } = await plan(jobOn(part, { stock, post: 'grbl', tools: [FLAT], setups }));
    expect(report.findings).toEqual([]);
  });

  it('is refused where the bar is too thin', () => {
    const stock = { cylinder: { base: [0, 0, -2], diameter: 14, length: 13 } };
    expect(() => jobOn(CUBE, { stock })).toThrow(
      /stock\.cylinder\.diameter: 14 mm does not contain the part\. Use 14\.142 mm/,
    );
  });
});

describe('fixtures', () => {
  const fields = { stock: { min: [-15, -8, -1], max: [15, 8, 11] }, tools: [FLAT] };
  const held = (fixtures) => jobOn(CUBE, { ...fields, setups: [{ zero: [0, 0, 0], fixtures }] });

  it.each([
    [{ kind: 'clamp', side: 'right', grip: 4, width: 10, thickness: 30 }, [11, -5, 11], [35, 5, 41]],
    [{ kind: 'vice', grip: 5 }, [-50, 8, -13], [50, 28, 4]],
    [{ kind: 'box', min: [-30, -20, 0], max: [-16, 20, 60] }, [-30, -20, 0], [-16, 20, 60]],
  ])('%j is kept clear of, and a program that ignores it is caught', async (fixture, min, max) => {
    const resolved = held([fixture]);
    const { report, setups } = await plan(resolved);
    expect(report.findings).toEqual([]);
    let least = Infinity;
    for (const [x, y, z] of setups[0].operations
      .flatMap(({ path }) => movesOfPath(path))
      .flatMap((move) => [...posesAlong(move, 0.2)])) {
      const aside = Math.hypot(Math.max(0, min[0] - x, x - max[0]), Math.max(0, min[1] - y, y - max[1]));
      least = Math.min(least, Math.max(aside - 3, z - max[2]), Math.max(aside - 10, z + 30 - max[2]));
    }
    expect(least).toBeGreaterThan(1.9);
    expect(least).toBeLessThan(4);

    const [program] = (await plan(held([]))).files;
    const placed = [{ ...program, ...clampingOf(resolved.job, resolved.job.setups[0]) }];
    const { findings } = verifyPrograms(resolved.job, placed, kernels(), noProgress);
    expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(['fixture']));
  });

  it('are named as the cause of what they keep uncut', async () => {
    const { report } = await plan(held([{ kind: 'vice', grip: 5 }]));
    expect(report.uncut.map(({ cause }) => cause)).toContain('fixture');
  });
});

describe('picked faces', () => {
  const region = { faces: [[5, 0, 5]] };

  it('keep finishing to one side of a pyramid', async () => {
    const { operations } = await planFromAbove(kernels(), pyramid(20, 10), {
      tools: [FLAT, BALL],
      operations: [ROUGH, { strategy: 'parallel', tool: 2, region }],
    });
    const cuts = movesOfPath(operations[1].path).filter(({ kind }) => kind === MoveKind.Cut);
    expect(cuts.length).toBeGreaterThan(20);
    // The ball still touches the face's edges from a little way round them.
    for (const { to } of cuts) expect(to[0]).toBeGreaterThan(Math.abs(to[1]) - 2.2);
  });

  it('keep roughing over them', async () => {
    const { job, operations } = await planFromAbove(kernels(), pyramid(40, 10), {
      tools: [FLAT],
      operations: [{ ...ROUGH, region: { faces: [[10, 0, 5]] } }],
    });
    const { heightAt } = plainReplay(job.stock, operations);
    expect(heightAt(18, 0)).toBeLessThan(3);
    expect(heightAt(-18, 0)).toBe(11);
  });
});

it('reports, rather than avoids, a holder that an operation ignores', async () => {
  const tools = [{ ...FLAT, stickout: 13 }];
  const { report } = await planFromAbove(kernels(), pocketed(15, 10, 35, 30), {
    tools,
    operations: [{ ...ROUGH, ignoreHolder: true }],
  });
  expect(new Set(report.findings.map(({ kind }) => kind))).toEqual(new Set(['holder']));
  expect(report.setups[0].operations[0].findings).toBe(report.findings.length);
});

describe('stored results', () => {
  const FINISH = { strategy: 'parallel', tool: 2 };
  const jobWith = (operations, fields = {}) =>
    jobOn(pyramid(16, 5), { tools: [FLAT, BALL], ...fields, setups: [{ operations }] });
  const keysOf = (...given) => scheduleOf(jobWith(...given).job).setups[0].operations.map(({ key }) => key);

  it('go stale from the changed operation on, and not for a name, a post or a disabled operation', () => {
    const keys = keysOf([ROUGH, FINISH]);
    const staleIn = (others) => others.map((key, i) => key !== keys[i]);
    expect(staleIn(keysOf([ROUGH, { ...FINISH, stepover: 1 }]))).toEqual([false, true]);
    expect(staleIn(keysOf([{ ...ROUGH, leave: 0.1 }, FINISH]))).toEqual([true, true]);
    expect(staleIn(keysOf([ROUGH, FINISH], { tools: [FLAT, { ...BALL, stickout: 25 }] }))).toEqual([false, true]);
    expect(staleIn(keysOf([ROUGH, FINISH], { tolerance: 0.02 }))).toEqual([true, true]);
    expect(keysOf([{ ...ROUGH, name: 'clear' }, FINISH], { post: 'grbl' })).toEqual(keys);
    expect(keysOf([ROUGH, { ...FINISH, disabled: true }, FINISH])).toEqual([keys[0], undefined, keys[1]]);
  });

  it('are not planned again, and give the same program', async () => {
    const stored = new Map();
    const planned = [];
    const cache = {
      get: (key) => stored.get(key),
      put: (key, result) => planned.push(result.report.strategy) && stored.set(key, result),
    };
    await plan(jobWith([ROUGH, FINISH]), cache);
    const changed = jobWith([ROUGH, { ...FINISH, rest: true, stepover: 1 }]);
    const { files } = await plan(changed, cache);
    expect(planned).toEqual(['rough', 'parallel', 'parallel']);
    expect(files).toEqual((await plan(changed)).files);
  });
});

it('shows a box as six faces and twelve edges, and a cylinder as three faces and two rims', () => {
  const box = displayMeshOf(boxMesh({ min: [0, 0, 0], max: [1, 2, 3] }));
  expect([new Set(box.faces).size, box.edges.length / 2, box.positions.length / 3]).toEqual([6, 12, 24]);
  const mesh = cylinderMesh([0, 0, 0], 2, 10, 5, 0.01);
  const bar = displayMeshOf(mesh);
  expect([new Set(bar.faces).size, bar.edges.length / 2]).toEqual([3, mesh.positions.length / 3]);
});

it.each([
  [{}, 'X at the left, Y at the front, Z at the top of the stock'],
  [{ zero: [0, 5, -3] }, 'X at the middle, Y 1 mm in from the back, Z 2 mm out from the bottom of the stock'],
  [{ up: [0, 0, -1], zero: [6, 6, 11] }, 'X at the right, Y at the front, Z at the bottom of the stock'],
])('says where the work zero of %j is, as the operator sees it', (setup, words) => {
  const { job } = jobOn(CUBE, { stock: { margin: 1 }, setups: [setup] });
  expect(describeZero(job.stock, clampingOf(job, job.setups[0]).modelToWork)).toBe(words);
});

it.each([
  [[0, 0, 1], undefined, 'As drawn, with Z up'],
  [[0, 0, -1], [0, 0, 1], 'Turn over front to back, about X'],
  [[0, -1, 0], [0, 0, 1], 'Turn the front side up, with the right side to the right'],
  [[1, 0, 0], undefined, 'From as drawn, turn the right side up, with the bottom side to the right'],
  [[0, 0.6, 0.8], [0, 0, 1], 'Model direction 0 0.6 0.8 up, 1 0 0 along X'],
])('says how to turn %j up after %j', (up, before, words) => {
  expect(describeTurn(turnUpright(up), before && turnUpright(before))).toBe(words);
});

it.each([
  [{ kind: 'vice' }, 1],
  [{ kind: 'vice', on: 'part' }, 0],
  [{ kind: 'clamp', side: 'back', grip: 1, width: 4 }, 0],
])('after a flip, warns of %j if it holds nothing', async (fixture, warnings) => {
  const setups = [{}, { up: [0, 0, -1], fixtures: [fixture], operations: [{ strategy: 'face', tool: 1 }] }];
  const { report, files } = await plan(jobOn(CUBE, { stock: { margin: 2 }, tools: [FLAT], setups }));
  expect(report.warnings.filter((warning) => /"setup 2": the \w+ holds nothing/.test(warning))).toHaveLength(warnings);
  expect(files.find(({ name }) => name === report.setups[1].programs[0]).text).toContain(
    '(Place: Turn over front to back)',
  );
});
