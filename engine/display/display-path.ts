import type { Toolpath } from '../toolpath/toolpath.ts';

/** What drawing needs of a toolpath, at a quarter of its size. */
export interface DisplayPath {
  /** x, y, z of the tip in the work frame, mm. */
  tips: Float32Array;
  kinds: Toolpath['kinds'];
}

export function displayPathOf({ tips, kinds }: Toolpath): DisplayPath {
  return { tips: new Float32Array(tips), kinds };
}
