import { figure } from '../base/wording.ts';
import { boundsOf, cornersOf, type Box } from '../geometry/box.ts';
import { transformPoints, type Transform } from '../geometry/transform.ts';

/** Nearer than a probe can tell, mm. */
const SAME_PLACE = 0.001;
const SIDES = [
  ['left', 'right'],
  ['front', 'back'],
  ['bottom', 'top'],
];

/** Where to touch off, as the operator sees the stock's bounds on the machine: "X at the left, Y at the front, …". */
export function describeZero(stock: Box, modelToWork: Transform): string {
  const { min, max } = boundsOf(transformPoints(modelToWork, cornersOf(stock)));
  const places = SIDES.map(([low, high], axis) => {
    const [fromLow, fromHigh] = [-min[axis], max[axis]];
    if (Math.abs(fromLow - fromHigh) < SAME_PLACE) return `${'XYZ'[axis]} at the middle`;
    const [side, inward] = Math.abs(fromLow) < Math.abs(fromHigh) ? [low, fromLow] : [high, fromHigh];
    const offset =
      Math.abs(inward) < SAME_PLACE ? 'at' : `${figure(Math.abs(inward))} mm ${inward > 0 ? 'in' : 'out'} from`;
    return `${'XYZ'[axis]} ${offset} the ${side}`;
  });
  return `${places.join(', ')} of the stock`;
}
