import { spawnSync } from 'node:child_process';
import { scratchFolder } from './cli.ts';

/** What LinuxCNC's interpreter makes of a program, as [call, arguments, N number]. Machine zero is at work (508, 508, 508). */
export function rs274(text) {
  const folder = scratchFolder({
    'program.ngc': text,
    'tool.tbl': Array.from({ length: 9 }, (_, i) => `T${i + 1} P${i + 1} D0\n`).join(''),
    'zero.var': '5220 1\n5221 -20\n5222 -20\n5223 -20\n',
  });
  const run = spawnSync('rs274', ['-g', '-t', 'tool.tbl', '-v', 'zero.var', 'program.ngc'], {
    cwd: folder,
    env: { ...process.env, HOME: folder },
    encoding: 'latin1',
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(`rs274 refuses the program: ${run.stderr}`);
  return [...run.stdout.matchAll(/^ *\d+ N(\S+) +([A-Z_0-9]+)\((.*)\)$/gm)].map(([, label, call, values]) => [
    call,
    values,
    Number(label),
  ]);
}

/** Its moves in mm, each with its N number. An arc also has its plane's axes, its centre in them and signed turns. */
export function rs274Moves(text) {
  const moves = [];
  let [unit, plane, feed, selected, tool] = [1, [0, 1, 2], 0];
  for (const [call, list, label] of rs274(text)) {
    const values = list.split(',').map(Number);
    const mm = values.map((value) => value * unit);
    if (call === 'USE_LENGTH_UNITS') unit = list.includes('INCH') ? 25.4 : 1;
    else if (call === 'SELECT_PLANE') plane = { XY: [0, 1, 2], XZ: [2, 0, 1], YZ: [1, 2, 0] }[list.slice(-2)];
    else if (call === 'SET_FEED_RATE') feed = mm[0];
    else if (call === 'SELECT_TOOL') selected = values[0];
    else if (call === 'CHANGE_TOOL') tool = selected;
    else if (call === 'STRAIGHT_TRAVERSE') moves.push({ label, tool, feed: 0, tip: mm.slice(0, 3) });
    else if (call === 'STRAIGHT_FEED') moves.push({ label, tool, feed, tip: mm.slice(0, 3) });
    else if (call === 'ARC_FEED') {
      const tip = [0, 1, 2].map((axis) => [mm[0], mm[1], mm[5]][plane.indexOf(axis)]);
      moves.push({ label, tool, feed, tip, plane, centre: mm.slice(2, 4), turns: values[4] });
    }
  }
  return moves;
}

/** The moves of a toolpath or of a run that was read back, in the same form. */
export function movesOf({ tool, path, lines }) {
  return Array.from(path.feeds, (feed, i) => ({
    tool: tool.number ?? tool,
    feed,
    tip: [...path.tips.subarray(3 * i, 3 * i + 3)],
    line: lines?.[i],
  }));
}

export const apart = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
