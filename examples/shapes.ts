import type { Manifold, ManifoldToplevel, Vec2 } from 'manifold-3d';
import { DEGREE } from '../engine/geometry/vector.ts';

/** A corner of a side profile: its distance out from the core, its height, and the radius that rounds it. */
export type ProfileCorner = [out: number, z: number, fillet?: number];

const FACET_ANGLE = 7.5 * DEGREE;
const FACETS_PER_QUARTER = 16;

function filleted(corners: ProfileCorner[]): Vec2[] {
  return corners.flatMap(([x, z, fillet], i): Vec2[] => {
    if (!fillet) return [[x, z]];
    const inward = Math.atan2(z - corners[i - 1][1], x - corners[i - 1][0]);
    const outward = Math.atan2(corners[i + 1][1] - z, corners[i + 1][0] - x);
    const turn = Math.atan2(Math.sin(outward - inward), Math.cos(outward - inward));
    const radius = fillet * Math.sign(turn);
    const setback = radius * Math.tan(turn / 2);
    const centreX = x - setback * Math.cos(inward) - radius * Math.sin(inward);
    const centreZ = z - setback * Math.sin(inward) + radius * Math.cos(inward);
    const facets = Math.ceil(Math.abs(turn) / FACET_ANGLE);
    return Array.from({ length: facets + 1 }, (_, k) => {
      const heading = inward + (turn * k) / facets;
      return [centreX + radius * Math.sin(heading), centreZ - radius * Math.cos(heading)];
    });
  });
}

/**
 * The solid whose side is a profile, given from the bottom up, carried round a centred rectangle. Round a core of
 * no size it is a solid of revolution; round a line, a slot.
 */
export function swept({ Manifold }: ManifoldToplevel, [width, length]: Vec2, corners: ProfileCorner[]): Manifold {
  const profile = filleted(corners);
  // A prism with one ring of vertices for each point of the profile, one unit out, is bent into shape.
  const ring = [0, 1, 2, 3].flatMap((quarter) => {
    const [x, y] = [quarter % 3 ? -width / 2 : width / 2, quarter < 2 ? length / 2 : -length / 2];
    const straightFollows = (quarter % 2 ? length : width) > 0;
    return Array.from({ length: FACETS_PER_QUARTER + Number(straightFollows) }, (_, k): Vec2 => {
      const angle = (quarter + k / FACETS_PER_QUARTER) * 90 * DEGREE;
      return [x + Math.cos(angle), y + Math.sin(angle)];
    });
  });
  return Manifold.extrude([ring], profile.length - 1, profile.length - 2).warp((vertex) => {
    const [out, z] = profile[Math.round(vertex[2])];
    [width / 2, length / 2].forEach((half, axis) => {
      const core = Math.max(-half, Math.min(half, vertex[axis]));
      vertex[axis] = core + (vertex[axis] - core) * out;
    });
    vertex[2] = z;
  });
}

/** Copies at the four corners of a centred rectangle. */
export function atCorners(solid: Manifold, x: number, y: number): Manifold[] {
  return [-x, x].flatMap((dx) => [-y, y].map((dy) => solid.translate([dx, dy, 0])));
}
