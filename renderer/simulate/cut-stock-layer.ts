import type { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { onScopeDispose, watchEffect } from 'vue';
import { boundsOf, cornersOf } from '../../engine/geometry/box.ts';
import { transformPoints } from '../../engine/geometry/transform.ts';
import { add, dot, scale, subtract, type Vector } from '../../engine/geometry/vector.ts';
import { NORMAL_OFFSET, VALUE_OFFSET, VERTEX_BYTES, wordsOf, type Chunk } from '../../engine/playback/chunk.ts';
import { useProject } from '../stores/project.ts';
import { useView } from '../stores/view.ts';
import type { Ray } from '../view/camera.ts';
import { RayCaster } from '../view/ray-cast.ts';
import type { Viewer } from '../view/viewer.ts';
import { useDisplay, type ColourBy } from './display.ts';
import { usePlayback } from './playback.ts';
import { gougeDepthOf } from './reading.ts';
import { stockMaterial, type StockLook } from './stock-material.ts';

interface Drawn {
  chunk: Chunk;
  positions: Float32Array;
  indices: Uint32Array;
  mesh: Mesh;
}

function draw(viewer: Viewer, chunk: Chunk, origin: Vector): Drawn {
  const count = chunk.vertices.length / VERTEX_BYTES;
  const [positions, normals, values] = [3, 3, 1].map((size) => new Float32Array(size * count));
  const words = wordsOf(chunk);
  const bytes = new Int8Array(words.buffer, words.byteOffset, words.byteLength);
  for (let vertex = 0, start = 0; vertex < count; vertex++, start += VERTEX_BYTES) {
    for (let k = 0; k < 3; k++) {
      positions[3 * vertex + k] = words[start / 4 + k];
      normals[3 * vertex + k] = bytes[start + NORMAL_OFFSET + k] / 127;
    }
    values[vertex] = words[(start + VALUE_OFFSET) / 4];
  }
  const indices = new Uint32Array(chunk.indices);
  const mesh = viewer.add({ positions, normals, indices }, { colour: 'metal' });
  mesh.setVerticesData('value', values, false, 1);
  mesh.position.set(...origin);
  return { chunk, positions, indices, mesh };
}

/** Draws the stock as it is being cut. Returns the way to find where a ray meets what is shown of it. */
export function showCutStock(viewer: Viewer): (ray: Ray) => Vector | undefined {
  const [project, view, playback, display] = [useProject(), useView(), usePlayback(), useDisplay()];
  const drawn = new Map<number, Drawn>();
  const materials = new Map<string, ShaderMaterial>();
  let colourBy: ColourBy = 'material';

  function materialFor(look: StockLook): ShaderMaterial {
    const key = JSON.stringify(look);
    const material = materials.get(key) ?? stockMaterial(viewer.scene, look);
    materials.set(key, material);
    return material;
  }

  watchEffect(() => {
    const { shown, outline } = playback;
    for (const [id, { chunk, mesh }] of drawn) {
      if (shown?.chunks.get(id) === chunk) continue;
      mesh.dispose();
      drawn.delete(id);
    }
    const { survey } = project;
    if (!shown || !outline || !survey) return;
    for (const [id, chunk] of shown.chunks) if (!drawn.has(id)) drawn.set(id, draw(viewer, chunk, outline.origin));

    // The colours change only when the values that they need have come.
    if (shown.value === 'remaining') colourBy = 'remaining';
    else if (display.colourBy !== 'remaining') colourBy = display.colourBy;
    else if (colourBy === 'remaining') colourBy = 'material';
    const material = materialFor({ colourBy, isSectioned: !!viewer.section.value, isGhost: view.simulateShows.part });
    material.setVector4('section', viewer.sectionInWorld());
    const { min, max } = boundsOf(transformPoints(viewer.upright.value, cornersOf(survey.stock)));
    material.setVector2('heights', { x: min[2], y: max[2] });
    material.setFloat('gougeDepth', gougeDepthOf(survey));
    for (const { mesh } of drawn.values()) mesh.material = material;
    viewer.invalidate();
  });
  onScopeDispose(() => {
    for (const { mesh } of drawn.values()) mesh.dispose();
    for (const material of materials.values()) material.dispose();
  });

  return ({ origin: eye, direction }) => {
    const [origin, plane] = [playback.outline?.origin, viewer.section.value];
    if (!origin) return undefined;
    const beyond = (point: Vector): number => (plane ? dot(subtract(point, plane.point), plane.normal) : 0);
    const closing = plane ? -dot(direction, plane.normal) : 0;
    const start = beyond(eye) > 0 && closing > 0 ? add(eye, scale(direction, beyond(eye) / closing)) : eye;
    const ray = { origin: subtract(start, origin), direction };
    const hits = [...drawn.values()].flatMap(
      ({ positions, indices }) => new RayCaster(positions, indices).cast(ray) ?? [],
    );
    const [nearest] = hits.sort((a, b) => a.distance - b.distance);
    const point = nearest && add(nearest.point, origin);
    return point && beyond(point) <= 0 ? point : undefined;
  };
}
