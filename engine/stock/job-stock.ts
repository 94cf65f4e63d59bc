import type { Box } from '../geometry/box.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { Cpu } from '../kernels/cpu/cpu.ts';
import type { Tool } from '../tools/tool.ts';
import { pitchFor } from './pitch.ts';
import { Stock } from './stock.ts';

/** A job's uncut stock. */
export function uncutStock(cpu: Cpu, job: { stock: Box; stockForm?: Mesh; tools: readonly Tool[] }): Stock {
  const stock = new Stock(cpu, job.stock, pitchFor(job.stock, job.tools));
  if (job.stockForm) stock.carveTo(job.stockForm);
  return stock;
}
