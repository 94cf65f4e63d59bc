import { InputError } from '../base/errors.ts';
import { stretchOf, type Progress } from '../base/progress.ts';
import { quoted } from '../base/wording.ts';
import { transformMesh, type Mesh } from '../geometry/mesh.ts';
import { joinMeshes } from '../geometry/solids.ts';
import { invert } from '../geometry/transform.ts';
import type { Job, Operation, Setup } from '../job/job.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { MeshTree } from '../kernels/mesh-tree.ts';
import { movesOf } from '../kernels/sweeps.ts';
import { Linker, type LeftOut } from '../linking/linker.ts';
import { Workplace } from '../linking/workplace.ts';
import type { OperationReport } from '../report/report.ts';
import { FIXTURE_CLEARANCE, fixturesMesh } from '../setups/fixtures.ts';
import type { WorkFrame } from '../setups/work-frame.ts';
import type { Stock } from '../stock/stock.ts';
import type { StrategyContext } from '../strategies/strategy.ts';
import { STRATEGIES } from '../strategies/table.ts';
import { measurePath } from '../toolpath/measure.ts';
import type { MachinedOperation } from '../toolpath/operation.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { feedsFor } from '../tools/feeds.ts';
import { cylinder } from '../tools/section.ts';
import { cutterOf, describeTool, solidsOf, type Tool } from '../tools/tool.ts';
import type { ScheduledSetup } from './schedule.ts';

/** Operations begin and end this far above the block, mm. */
const SAFE_GAP = 5;
/** An operation that is not `rest` still drops passes that come no nearer the stock than this, mm. */
const MISSES_STOCK = -0.05;

/** What planning an operation gives. It is plain data, and can be stored under the operation's key. */
export interface OperationResult {
  path: Toolpath;
  report: OperationReport;
}

export type PlannedOperation = MachinedOperation & OperationResult;

export interface ResultCache {
  get(key: string): OperationResult | undefined;
  put(key: string, result: OperationResult): void;
}

export interface Planning {
  kernels: Kernels;
  stock: Stock;
  cache: ResultCache;
  /** The keys of stored results that must still be cut from the stock, since a later operation is to be planned. */
  toReplay: ReadonlySet<string>;
}

export interface PlannedSetup {
  setup: Setup;
  frame: WorkFrame;
  /** The fixtures with their clearance, in the work frame. */
  keepClear: Mesh;
  operations: PlannedOperation[];
}

const LEFT_OUT: Record<keyof LeftOut, string> = {
  part: 'would have cut into the part',
  holder: 'would have brought the shank or holder too near the part or the stock',
  load: 'would have met stock too thick to cut in one pass',
};

/** Less than a cutter's width of trimming is not worth a word. */
function notesOn(leftOut: LeftOut, diameter: number): string[] {
  return (Object.keys(LEFT_OUT) as (keyof LeftOut)[])
    .filter((cause) => leftOut[cause] > diameter)
    .map((cause) => `${Math.round(leftOut[cause])} mm of passes ${LEFT_OUT[cause]}, and were left out.`);
}

async function planOperation(
  job: Job,
  operation: Operation,
  tool: Tool,
  { kernels, frame, place, model }: { kernels: Kernels; frame: WorkFrame; place: Workplace; model: Mesh },
  progress: Progress,
): Promise<OperationResult> {
  const strategy = STRATEGIES[operation.strategy];
  const { name = strategy.name, rest = false } = operation;
  const { tolerance, scallop } = job;
  const solids = solidsOf(tool);
  if (operation.ignoreHolder) solids.holder = [cylinder(tool.shankDiameter / 2, tool.stickout, tool.stickout + 1)];
  const feeds = feedsFor(tool, job.material);
  // Rest finishing must not chase the cusps that finishing is allowed to leave.
  const negligible = rest ? 2 * scallop + tolerance : MISSES_STOCK;
  const linker = new Linker(place, { solids, feeds, tolerance, negligible });
  const notes: string[] = [];
  let share = 0;
  const context: StrategyContext = {
    ...frame,
    kernels,
    part: place.part,
    model,
    tool,
    solids,
    tools: job.tools,
    rest,
    tolerance,
    scallop,
    stockHeights: () => place.stock.heights(frame.modelToWork),
    stockPitch: place.stock.pitch,
    note: (message) => void notes.push(message),
    progress: (done) => progress((share = Math.max(share, done))),
  };
  for await (const batch of strategy.propose(context, operation)) {
    // Roughing comes in many batches and counts them itself; finishing is one batch, and most of its work is here.
    await linker.cut(batch, batch.duty === 'roughing' ? () => progress(share) : stretchOf(progress, share, 1));
  }

  const path = linker.finish();
  notes.push(...notesOn(linker.leftOut, tool.diameter));
  if (!path.kinds.length && !notes.length)
    notes.push(
      `There was no stock for it to cut${operation.leave ? ` beyond its leave of ${operation.leave} mm` : ''}.`,
    );
  const { removedVolume } = linker;
  const report = {
    name,
    strategy: strategy.name,
    tool: tool.number,
    feeds,
    ...measurePath(path),
    removedVolume,
    notes,
  };
  return { path, report };
}

/** Plans a setup's operations in order, each from the stock that the last one left. */
export async function planSetup(
  job: Job,
  { setup, frame, operations: wanted }: ScheduledSetup,
  { kernels, stock, cache, toReplay }: Planning,
  progress: Progress,
): Promise<PlannedSetup> {
  const model = transformMesh(frame.modelToWork, job.mesh);
  const keepClear = fixturesMesh(setup.fixtures, frame, FIXTURE_CLEARANCE);
  using part = new MeshTree(kernels.cpu, joinMeshes([model, keepClear]));
  const safeHeight = Math.max(frame.block.max[2], part.bounds.max[2]) + Math.max(SAFE_GAP, 4 * stock.pitch);
  const place = new Workplace(kernels.cpu, part, stock, invert(frame.modelToWork), safeHeight);
  const operations: PlannedOperation[] = [];
  for (const [i, { operation, key }] of wanted.entries()) {
    if (!key) continue;
    const [tool] = job.tools.filter(({ number }) => number === operation.tool);
    const { name = operation.strategy } = operation;
    const stretch = stretchOf(progress, i / wanted.length, (i + 1) / wanted.length, `${name}, ${describeTool(tool)}`);
    stretch(0);
    let result = cache.get(key);
    if (!result) {
      result = await planOperation(job, operation, tool, { kernels, frame, place, model }, stretch).catch(
        (error: unknown) => {
          throw error instanceof InputError
            ? new InputError(`Setup ${quoted(setup.name)}, operation ${i + 1} (${name}): ${error.message}`)
            : error;
        },
      );
      cache.put(key, result);
    } else if (toReplay.has(key)) {
      const { path } = result;
      const cutter = [{ section: cutterOf(tool), allowance: 0 }];
      stock.cut(movesOf(path), invert(frame.modelToWork), cutter, path.kinds);
    }
    operations.push({
      name,
      tool,
      rpm: result.report.feeds.rpm,
      path: result.path,
      report: { ...result.report, name },
    });
  }
  return { setup, frame, keepClear, operations };
}
