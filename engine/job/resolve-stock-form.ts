// Stock that is not a box: round bar, or a mesh such as a casting.
import { figure } from '../base/wording.ts';
import { edgeFaults } from '../geometry/mesh-measures.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { cylinderMesh } from '../geometry/solids.ts';
import type { Field } from './fields.ts';
import { TYPING_SLACK } from './resolve-stock.ts';
import type { StockEntry } from './schema.ts';

/** A bar is modelled as a prism that stands out from it by this much, mm. */
const BAR_SLACK = 0.01;

function barMesh(
  { base, axis: name = 'z', diameter, length }: NonNullable<StockEntry['cylinder']>,
  part: Mesh,
  field: Field,
): Mesh {
  const axis = 'xyz'.indexOf(name);
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  let farthest = 0;
  for (let i = 0; i < part.positions.length; i += 3) {
    farthest = Math.max(farthest, (part.positions[i + u] - base[u]) ** 2 + (part.positions[i + v] - base[v]) ** 2);
  }
  const needed = 2 * Math.sqrt(farthest);
  if (needed > diameter + 2 * TYPING_SLACK) {
    throw field
      .at('diameter')
      .fault(`${diameter} mm does not contain the part. Use ${figure(needed)} mm or more, or move its base.`);
  }
  return cylinderMesh(base, axis, diameter / 2, length, BAR_SLACK);
}

/** The stock's closed surface, or undefined where it is a box. `model` is the mesh that the entry names, placed. */
export function resolveStockForm(
  entry: StockEntry | undefined,
  part: Mesh,
  model: Mesh | undefined,
  field: Field,
): Mesh | undefined {
  if (!entry?.cylinder && !entry?.model) return undefined;
  const [form, other] = Object.entries(entry)
    .filter(([, value]) => value !== undefined)
    .map(([name]) => name);
  if (other) throw field.at(other).fault(`cannot go with ${form}. Keep one form or the other.`);
  if (entry.cylinder) return barMesh(entry.cylinder, part, field.at('cylinder'));
  if (!model || edgeFaults(model).open)
    throw field.at('model').fault('it is not a closed mesh, so it has no inside. Mend it, or use a box.');
  return model;
}
