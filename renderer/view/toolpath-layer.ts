import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import { watchEffect } from 'vue';
import { invert } from '../../engine/geometry/transform.ts';
import { MoveKind } from '../../engine/toolpath/toolpath.ts';
import { MOVE_STYLES, useView, type ShownPath } from '../stores/view.ts';
import { segmentsOf } from './segments.ts';
import { SLICE } from '../controls/slices.ts';
import { placeNode, type Viewer } from './viewer.ts';

/** Draws the view store's toolpaths, a slice at a time. */
export function showToolpaths(viewer: Viewer): void {
  const view = useView();
  const nodes = new Map<string, TransformNode>();
  const isShown = (kind: MoveKind): boolean => !view.hiddenMoves.includes(kind);
  let loading = Promise.resolve();

  async function load({ path }: ShownPath, node: TransformNode): Promise<void> {
    for (let from = 1; from < path.kinds.length && !node.isDisposed(); from += SLICE) {
      for (const { kind, colour } of MOVE_STYLES) {
        const positions = segmentsOf(path, kind, from, from + SLICE);
        if (!positions.length) continue;
        // Rapids cross everything else, so they are kept faint.
        const mesh = viewer.add(
          { positions },
          { colour, lines: true, alpha: kind === MoveKind.Rapid ? 0.55 : 1 },
          node,
        );
        mesh.metadata = kind;
        mesh.setEnabled(isShown(kind));
      }
      if (path.kinds.length > SLICE / 10) await viewer.frames.idle();
    }
  }

  watchEffect(() => {
    for (const [key, node] of nodes) {
      if (view.toolpaths.some((shown) => shown.key === key)) continue;
      node.dispose();
      nodes.delete(key);
    }
    for (const shown of view.toolpaths.filter(({ key }) => !nodes.has(key))) {
      const node = new TransformNode('toolpath', viewer.scene);
      node.parent = viewer.model;
      placeNode(node, invert(shown.modelToWork));
      nodes.set(shown.key, node);
      loading = loading.then(() => viewer.frames.between(() => load(shown, node)));
    }
  });

  watchEffect(() => {
    const hidden = new Set(view.hiddenMoves);
    for (const node of nodes.values())
      for (const mesh of node.getChildMeshes()) mesh.setEnabled(!hidden.has(mesh.metadata));
    viewer.invalidate();
  });
}
