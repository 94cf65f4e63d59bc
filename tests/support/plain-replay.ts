// A slow, plain replay of upright toolpaths on a height map. It shares no geometry with the product's stock model.
import { MoveKind } from '../../engine/toolpath/toolpath.ts';

export const movesOfPath = ({ tips, kinds, feeds }) =>
  Array.from({ length: Math.max(0, kinds.length - 1) }, (_, i) => ({
    from: [...tips.subarray(3 * i, 3 * i + 3)],
    to: [...tips.subarray(3 * i + 3, 3 * i + 6)],
    kind: kinds[i + 1],
    feed: feeds[i + 1],
  }));

export const lengthOfMove = ({ from, to }) => Math.hypot(...to.map((value, k) => value - from[k]));

export function* posesAlong(move, step) {
  const count = Math.max(1, Math.ceil(lengthOfMove(move) / step));
  for (let k = 1; k <= count; k++) yield move.from.map((value, axis) => value + ((move.to[axis] - value) * k) / count);
}

function undersideOf({ shape, diameter, cornerRadius = 0, angle, tipDiameter = 0 }) {
  const corner = shape === 'ball' ? diameter / 2 : cornerRadius;
  const lean = angle ? (angle * Math.PI) / 360 : 0;
  const flat = angle ? tipDiameter / 2 : diameter / 2 - corner;
  return (offset) => {
    const out = Math.max(0, offset - flat);
    if (!angle || out <= corner * Math.cos(lean)) return corner - Math.sqrt(Math.max(0, corner ** 2 - out ** 2));
    return corner + out / Math.tan(lean) - corner / Math.sin(lean);
  };
}

/** Cuts a block, in the work frame. `hits` counts the poses at which something that does not cut is 0.06 mm into it. */
export function plainReplay({ min, max }, operations, pitch = 0.2) {
  const [columns, rows] = [0, 1].map((axis) => Math.floor((max[axis] - min[axis]) / pitch));
  const heights = new Float64Array(columns * rows).fill(max[2]);
  const hits = { rapid: 0, shank: 0, holder: 0 };
  function under([x, y], radius, visit) {
    const [i0, j0] = [x - min[0], y - min[1]].map((place) => Math.max(0, Math.floor((place - radius) / pitch)));
    for (let j = j0; j < Math.min(rows, j0 + (2 * radius) / pitch + 2); j++) {
      for (let i = i0; i < Math.min(columns, i0 + (2 * radius) / pitch + 2); i++) {
        const offset = Math.sqrt((min[0] + (i + 0.5) * pitch - x) ** 2 + (min[1] + (j + 0.5) * pitch - y) ** 2);
        if (offset <= radius) visit(j * columns + i, offset);
      }
    }
  }
  const deepest = operations.map(({ tool, path }) => {
    const underside = undersideOf(tool);
    let depth = 0;
    const test = (kind, tip, radius, heightAt) => {
      if (tip[2] + heightAt(0) > max[2]) return;
      under(tip, radius - 0.06, (cell, offset) => (hits[kind] += heights[cell] > tip[2] + heightAt(offset) + 0.06));
    };
    for (const move of movesOfPath(path)) {
      for (const tip of posesAlong(move, 0.25)) {
        test('shank', tip, tool.shankDiameter / 2, () => tool.fluteLength);
        test('holder', tip, (tool.holder[0]?.diameter ?? 0) / 2, () => tool.stickout);
        if (move.kind === MoveKind.Rapid) test('rapid', tip, tool.diameter / 2, underside);
        else {
          under(tip, tool.diameter / 2, (cell, offset) => {
            if (offset < tool.diameter / 8) depth = Math.max(depth, heights[cell] - tip[2] - underside(offset));
            heights[cell] = Math.min(heights[cell], tip[2] + underside(offset));
          });
        }
      }
    }
    return depth;
  });
  const heightAt = (x, y) => heights[Math.floor((y - min[1]) / pitch) * columns + Math.floor((x - min[0]) / pitch)];
  /** `deepest` is, for each operation, the thickest stock that the middle of the cutter met. */
  return { hits, deepest, heightAt };
}
