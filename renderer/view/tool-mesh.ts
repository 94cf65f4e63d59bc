import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import { invert, shifted, turnUpright } from '../../engine/geometry/transform.ts';
import { unit, type Vector } from '../../engine/geometry/vector.ts';
import type { Section } from '../../engine/tools/section.ts';
import { solidsOf, type Tool } from '../../engine/tools/tool.ts';
import { outlineOf } from './tool-outline.ts';
import { placeNode, type Geometry, type Viewer } from './viewer.ts';

const SIDES = 48;
/** Stretches of an outline that turn by less than this cosine are shaded as one curve. */
const SMOOTH = 0.95;

function turned(section: Section): Geometry {
  const outline = outlineOf(section);
  const outward = outline.slice(1).map(([r, z], i) => unit([z - outline[i][1], 0, outline[i][0] - r]));
  const [positions, normals, indices]: number[][] = [[], [], []];
  outward.forEach(([out, , up], stretch) => {
    for (const end of [0, 1]) {
      const [radius, height] = outline[stretch + end];
      const [nextOut, , nextUp] = outward[stretch + 2 * end - 1] ?? [0, 0, 0];
      const [r, , z] = out * nextOut + up * nextUp > SMOOTH ? unit([out + nextOut, 0, up + nextUp]) : [out, 0, up];
      for (let side = 0; side < SIDES; side++) {
        const [cos, sin] = [Math.cos((2 * Math.PI * side) / SIDES), Math.sin((2 * Math.PI * side) / SIDES)];
        positions.push(radius * cos, radius * sin, height);
        normals.push(r * cos, r * sin, z);
        const [here, next] = [side, (side + 1) % SIDES].map((k) => 2 * SIDES * stretch + k);
        if (!end) indices.push(here, next, next + SIDES, here, next + SIDES, here + SIDES);
      }
    }
  });
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
  };
}

/** A tool's cutter, shank and holder in the view. */
export class ToolMesh {
  readonly node: TransformNode;

  constructor(
    private readonly viewer: Viewer,
    tool: Tool,
  ) {
    const { cutter, shank, holder } = solidsOf(tool);
    this.node = new TransformNode('tool', viewer.scene);
    this.node.parent = viewer.model;
    viewer.add(turned(cutter), { colour: 'cutter' }, this.node);
    for (const section of shank) viewer.add(turned(section), { colour: 'shank' }, this.node);
    for (const section of holder) viewer.add(turned(section), { colour: 'holder' }, this.node);
  }

  /** In the model's frame. `axis` runs from the tip toward the spindle. */
  pose(tip: Vector, axis: Vector): void {
    placeNode(this.node, shifted(invert(turnUpright(axis)), tip));
    this.viewer.invalidate();
  }

  dispose(): void {
    this.node.dispose();
  }
}
