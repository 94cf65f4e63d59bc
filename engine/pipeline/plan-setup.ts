import { stretchOf, type Progress } from '../base/progress.ts';
import { transformMesh } from '../geometry/mesh.ts';
import { invert } from '../geometry/transform.ts';
import type { Job, Operation, Setup } from '../job/job.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { MeshTree } from '../kernels/mesh-tree.ts';
import { Linker, type LeftOut } from '../linking/linker.ts';
import { Workplace } from '../linking/workplace.ts';
import type { OperationReport } from '../report/report.ts';
import { automaticOperations } from '../setups/automatic-plan.ts';
import { workFrameOf, type WorkFrame } from '../setups/work-frame.ts';
import type { Stock } from '../stock/stock.ts';
import type { StrategyContext } from '../strategies/strategy.ts';
import { STRATEGIES } from '../strategies/table.ts';
import { measurePath } from '../toolpath/measure.ts';
import type { MachinedOperation } from '../toolpath/operation.ts';
import { feedsFor } from '../tools/feeds.ts';
import { describeTool, solidsOf } from '../tools/tool.ts';

/** Operations begin and end this far above the block, mm. */
const SAFE_GAP = 5;
/** An operation that is not `rest` still drops passes that come no nearer the stock than this, mm. */
const MISSES_STOCK = -0.05;

export interface PlannedOperation extends MachinedOperation {
  report: OperationReport;
}

export interface PlannedSetup {
  setup: Setup;
  frame: WorkFrame;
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
  { kernels, frame, place }: { kernels: Kernels; frame: WorkFrame; place: Workplace },
  progress: Progress,
): Promise<PlannedOperation> {
  const strategy = STRATEGIES[operation.strategy];
  const [tool] = job.tools.filter(({ number }) => number === operation.tool);
  const { name = strategy.name, rest = false } = operation;
  const { tolerance, scallop } = job;
  const solids = solidsOf(tool);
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
  progress(0, `${name}, ${describeTool(tool)}`);
  for await (const batch of strategy.propose(context, operation)) {
    // Roughing comes in many batches and counts them itself; finishing is one batch, and most of its work is here.
    await linker.cut(batch, batch.duty === 'roughing' ? () => progress(share) : stretchOf(progress, share, 1));
  }

  const path = linker.finish();
  notes.push(...notesOn(linker.leftOut, tool.diameter));
  if (!path.kinds.length && !notes.length) notes.push('There was no stock left for it to cut.');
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
  return { name, tool, rpm: feeds.rpm, path, report };
}

/** Plans a setup's operations in order, each from the stock that the last one left. */
export async function planSetup(
  job: Job,
  setup: Setup,
  kernels: Kernels,
  stock: Stock,
  progress: Progress,
): Promise<PlannedSetup> {
  const frame = workFrameOf(job, setup);
  using part = new MeshTree(kernels.cpu, transformMesh(frame.modelToWork, job.mesh));
  const safeHeight = frame.block.max[2] + Math.max(SAFE_GAP, 4 * stock.pitch);
  const place = new Workplace(kernels.cpu, part, stock, invert(frame.modelToWork), safeHeight);
  const wanted = setup.operations ?? automaticOperations(job.tools, part.mesh);
  const operations: PlannedOperation[] = [];
  for (const [i, operation] of wanted.entries()) {
    const stretch = stretchOf(progress, i / wanted.length, (i + 1) / wanted.length);
    operations.push(await planOperation(job, operation, { kernels, frame, place }, stretch));
  }
  return { setup, frame, operations };
}
