import type { OperationResult, ResultCache } from '../engine/pipeline/plan-setup.ts';
import { planJob, type Plan } from '../engine/pipeline/plan.ts';
import { openKernels } from './open-kernels.ts';
import type { ServiceContext } from './services.ts';

/** Plans what is not among the `stored` results, and sends each new one to the host as it is finished. */
export async function plan(
  { stored }: { stored: Record<string, OperationResult> },
  { bench, progress, send }: ServiceContext,
): Promise<Pick<Plan, 'key' | 'report' | 'files'>> {
  const warnings = [...bench.resolved.warnings];
  const cache: ResultCache = {
    get: (key) => stored[key],
    put: (key, result) => send({ kind: 'result', key, result }),
  };
  using kernels = await openKernels({ device: 'auto', warn: (message) => void warnings.push(message) });
  const { key, report, files } = await planJob({ job: bench.resolved.job, warnings }, kernels, progress, cache);
  return { key, report, files };
}
