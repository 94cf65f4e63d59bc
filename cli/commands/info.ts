import type { Command } from 'commander';
import { loadModel } from '../../compute/read-input.ts';
import { counted, figure } from '../../engine/base/wording.ts';
import { boundsOf, sizeOf } from '../../engine/geometry/box.ts';
import { edgeFaults, measureSurface } from '../../engine/geometry/mesh-measures.ts';
import { triangleCount } from '../../engine/geometry/mesh.ts';
import type { Units } from '../../engine/geometry/units.ts';
import { withJson, withUnits, type JsonOptions } from '../options.ts';
import { print, printJson, warn } from '../terminal.ts';

async function infoCommand(path: string, options: JsonOptions & { units?: Units }): Promise<void> {
  const { mesh, warnings } = await loadModel(path, options.units);
  const triangles = triangleCount(mesh);
  const bounds = boundsOf(mesh.positions);
  const volume = Math.abs(measureSurface(mesh).volume);
  const closed = edgeFaults(mesh).open === 0;
  for (const warning of warnings) warn(warning);
  if (options.json) return printJson({ triangles, ...bounds, volume, closed, warnings });
  print(
    [
      `${path}: ${counted(triangles, 'triangle')}, ${closed ? 'closed' : 'open'}`,
      `Size    ${sizeOf(bounds).map(figure).join(' × ')} mm`,
      `From    ${bounds.min.map(figure).join(', ')}`,
      `To      ${bounds.max.map(figure).join(', ')}`,
      `Volume  ${closed ? '' : 'about '}${figure(volume)} mm³`,
    ].join('\n'),
  );
}

export function addInfoCommand(program: Command): void {
  withJson(withUnits(program.command('info')))
    .description('read a model and give its size, volume and faults')
    .argument('<model>', 'an STL or OBJ file')
    .action(infoCommand);
}
