import { distance, vectorAt } from '../geometry/vector.ts';
import { HOME_HEIGHT, MoveKind, type Toolpath } from './toolpath.ts';

/** The rapid rate assumed for times, mm/min. */
export const RAPID_RATE = 5000;

export interface PathMeasures {
  /** mm */
  feedLength: number;
  rapidLength: number;
  /** At the programmed feeds, without acceleration. */
  minutes: number;
  /** How often the tool leaves the cut for a rapid. */
  lifts: number;
}

export function measurePath({ tips, kinds, feeds }: Toolpath): PathMeasures {
  const measures = { feedLength: 0, rapidLength: 0, minutes: 0, lifts: 0 };
  for (let i = 1; i < kinds.length; i++) {
    // How far it is to the top of the machine's travel is not known.
    if (tips[3 * i - 1] === HOME_HEIGHT || tips[3 * i + 2] === HOME_HEIGHT) continue;
    const length = distance(vectorAt(tips, i - 1), vectorAt(tips, i));
    const isRapid = kinds[i] === MoveKind.Rapid;
    measures[isRapid ? 'rapidLength' : 'feedLength'] += length;
    measures.minutes += length / (isRapid ? RAPID_RATE : feeds[i]);
    if (isRapid && kinds[i - 1] !== MoveKind.Rapid) measures.lifts++;
  }
  return measures;
}
