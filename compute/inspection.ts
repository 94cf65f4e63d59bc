// What follows from a job without planning it.
import { InputError } from '../engine/base/errors.ts';
import { fingerprint } from '../engine/base/fingerprint.ts';
import { displayMeshOf, type DisplayMesh } from '../engine/display/display-mesh.ts';
import { boundsOf } from '../engine/geometry/box.ts';
import { triangleCount } from '../engine/geometry/mesh.ts';
import { boxMesh } from '../engine/geometry/solids.ts';
import { unitsNamed } from '../engine/geometry/units.ts';
import type { Model } from '../engine/import/read-model.ts';
import { writeStl } from '../engine/import/write-stl.ts';
import { placed } from '../engine/job/resolve-job.ts';
import { surveyJob } from '../engine/pipeline/survey.ts';
import type { Overview } from '../protocol/project.ts';
import type { ServiceContext } from './services.ts';
import type { Workbench } from './workbench.ts';
import type { OutputFile } from './write-output.ts';

export type Description = Pick<Overview, 'part' | 'warnings' | 'problem' | 'survey'>;

/** The part can be shown whatever else is wrong with the job, its units included. */
function placedPart(bench: Workbench): Model {
  const { mesh, warnings } = bench.model('part', unitsNamed(bench.entry.units ?? ''));
  return { mesh: placed(mesh, bench.entry), warnings };
}

export function describe(_question: object, { bench }: ServiceContext): Description {
  const { mesh, warnings } = placedPart(bench);
  const part = {
    key: fingerprint(mesh.positions, mesh.indices),
    bounds: boundsOf(mesh.positions),
    triangles: triangleCount(mesh),
  };
  try {
    return { part, warnings: bench.resolved.warnings, survey: surveyJob(bench.resolved.job) };
  } catch (error) {
    if (error instanceof InputError) return { part, warnings, problem: error.message };
    throw error;
  }
}

export function shape({ of }: { of: 'part' | 'stock' }, { bench }: ServiceContext): DisplayMesh {
  if (of === 'part') return displayMeshOf(placedPart(bench).mesh);
  const { stockForm, stock } = bench.resolved.job;
  return displayMeshOf(stockForm ?? boxMesh(stock));
}

/** The job and its models as files that stand alone: in mm, turned and scaled, and with its stock and tools stated. */
export function enclosures(_question: object, { bench }: ServiceContext): OutputFile[] {
  const { entry } = bench;
  const { mesh, stock, stockForm, tools, material, tolerance, scallop, post } = bench.resolved.job;
  const stockMesh = entry.stock?.model ? stockForm : undefined;
  const job = {
    ...entry,
    model: 'part.stl',
    units: 'mm',
    turn: undefined,
    scale: undefined,
    stock: stockMesh ? { model: 'stock.stl' } : stockForm ? entry.stock : stock,
    ...{ tools, material, tolerance, scallop, post },
  };
  return [
    { name: 'job.json', text: `${JSON.stringify(job, null, 2)}\n` },
    { name: 'part.stl', text: writeStl(mesh) },
    ...(stockMesh ? [{ name: 'stock.stl', text: writeStl(stockMesh) }] : []),
  ];
}
