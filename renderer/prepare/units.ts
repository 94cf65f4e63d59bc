import { MILLIMETRES_PER, type Units } from '../../engine/geometry/units.ts';
import { PLAUSIBLE } from '../../engine/import/read-model.ts';

export const UNIT_NAMES: Record<Units, string> = { mm: 'millimetres', cm: 'centimetres', m: 'metres', in: 'inches' };

/** The units that would give a part a likely size, the commonest first. None where its longest side is likely already. */
export function likelierUnits(longest: number, units: Units): Units[] {
  const isLikely = (other: Units): boolean => {
    const side = (longest * MILLIMETRES_PER[other]) / MILLIMETRES_PER[units];
    return side >= PLAUSIBLE.least && side <= PLAUSIBLE.most;
  };
  return isLikely(units) ? [] : (['mm', 'in', 'm', 'cm'] as const).filter(isLikely).slice(0, 2);
}
