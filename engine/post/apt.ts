import type { MachinedOperation } from '../toolpath/operation.ts';
import { MoveKind } from '../toolpath/toolpath.ts';
import { postedFeed, rounder } from './numbers.ts';
import { commentText } from './safe-text.ts';

const roundTip = rounder(4);
const roundAxis = rounder(6);
/** With its "$$ " a comment fits APT's 72 columns. */
const LONGEST_COMMENT = 69;

/** One setup's motion as APT cutter locations, in work coordinates. */
export function writeApt(operations: MachinedOperation[], comment: string): string {
  const lines = [`$$ ${commentText(comment, LONGEST_COMMENT)}`];
  let loaded = NaN;
  for (const { name, tool, rpm, path } of operations) {
    const { tips, axes, feeds, kinds } = path;
    if (kinds.length < 2) continue;
    lines.push(`$$ ${commentText(name, LONGEST_COMMENT)}`);
    if (tool.number !== loaded) lines.push(`LOADTL/${(loaded = tool.number)}`);
    lines.push(`SPINDL/${Math.round(rpm)},CLW`);
    let feed = NaN;
    for (let i = 0; i < kinds.length; i++) {
      if (i === 0 || kinds[i] === MoveKind.Rapid) lines.push('RAPID');
      else if (postedFeed(feeds[i]) !== feed) lines.push(`FEDRAT/${(feed = postedFeed(feeds[i]))}`);
      const [x, y, z] = [3 * i, 3 * i + 1, 3 * i + 2];
      const axis = `${roundAxis(axes[x])},${roundAxis(axes[y])},${roundAxis(axes[z])}`;
      lines.push(`GOTO/${roundTip(tips[x])},${roundTip(tips[y])},${roundTip(tips[z])},${axis}`);
    }
  }
  return `${lines.join('\n')}\nFINI\n`;
}
