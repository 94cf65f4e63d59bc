// Saves the edits of placement.ts, which need the part's shape as well as the job.
import type { Box } from '../../engine/geometry/box.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import type { JobFile, StockEntry } from '../../engine/job/schema.ts';
import { useProject } from '../stores/project.ts';
import { useWindow } from '../stores/window.ts';
import { loadedShape, loadShape } from '../view/load-shape.ts';
import type { Points } from './coordinates.ts';
import { place, restock, type Placement } from './placement.ts';
import { heightsAlong } from './setup-edits.ts';
import { blockOf } from './stock-fitting.ts';
import type { Work } from './zero-places.ts';

/** The part's vertices, once the view has them. */
export function partPoints(): Points | undefined {
  return loadedShape('part', useProject().overview?.part.key ?? '')?.mesh.positions;
}

/** The part's least and greatest heights along a setup's `up`. */
export function partHeights(up?: Vector): [number, number] | undefined {
  const points = partPoints();
  return points && heightsAlong(points, up);
}

/** The bounds of part and stock, from the job's own entries where it has a problem. */
export function currentWork(): Work | undefined {
  const { overview, job } = useProject();
  const part = overview?.part.bounds;
  return part && { part, stock: overview.survey?.stock ?? blockOf(job?.stock, part) ?? part };
}

async function editWithPart(label: string, change: (job: JobFile, points: Points, part: Box) => void): Promise<void> {
  const project = useProject();
  let missing: string | undefined;
  await project.edit(label, (job) => {
    const [points, part] = [partPoints(), project.overview?.part];
    if (points && part) change(job, points, part.bounds);
    else missing = part?.key;
  });
  // It came straight after another edit that moved the part.
  const key = missing;
  if (key && (await useWindow().attempt(() => loadShape('part', key)))) await editWithPart(label, change);
}

export function editPlacement(label: string, change: (job: JobFile) => Placement): Promise<void> {
  return editWithPart(label, (job, points) => place(job, change(job), points));
}

export function editStock(
  label: string,
  change: (stock: StockEntry | undefined, work: Work, points: Points) => StockEntry | undefined,
): Promise<void> {
  return editWithPart(label, (job, points, part) => {
    const work = currentWork() ?? { part, stock: part };
    restock(job, change(job.stock, work, points), part, work.stock);
  });
}
