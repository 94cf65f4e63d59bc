import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Mesh } from '../../engine/geometry/mesh.ts';
import type { DisplayPath } from '../../engine/display/display-path.ts';
import type { Transform } from '../../engine/geometry/transform.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import type { Region } from '../../engine/strategies/region.ts';
import { MoveKind } from '../../engine/toolpath/toolpath.ts';

/** From Okabe and Ito's palette, which colour-blind eyes can tell apart, on both themes. */
export const MOVE_STYLES = [
  { kind: MoveKind.Cut, label: 'Cut', colour: '#0a84d6' },
  { kind: MoveKind.Entry, label: 'Entry', colour: '#cc79a7' },
  { kind: MoveKind.Link, label: 'Link', colour: '#009e73' },
  { kind: MoveKind.Rapid, label: 'Rapid', colour: '#e69f00' },
] as const;

export interface ShownPath {
  /** The same key is the same path. */
  key: string;
  path: DisplayPath;
  modelToWork: Transform;
}

/** A place that the user pointed at, in the model's frame. */
export interface Picked {
  on: 'part' | 'stock';
  point: Vector;
  normal: Vector;
  /** Of the faces of what it is on. */
  face?: number;
}

export interface PickRequest {
  /** Shown over the view: "Click the face to lay the part on". */
  hint: string;
  /** `face` lights up the part's face under the pointer. `point` snaps to corners and centres of stock and part. */
  what: 'face' | 'point';
  /** The label of the button that ends it. */
  stop: 'Cancel' | 'Done';
  answer(picked: Picked | undefined): void;
}

/** What the workspaces ask the 3D view to show. The view itself follows the project for part, stock and fixtures. */
export const useView = defineStore('view', () => {
  const toolpaths = shallowRef<ShownPath[]>([]);
  const hiddenMoves = ref<MoveKind[]>([]);
  /** Lit up on the part. */
  const region = shallowRef<Region>();
  const picking = shallowRef<PickRequest>();
  /** Set by the view once it has the part: the number of the face under a point. */
  const faceAt = shallowRef<(point: Vector) => number | undefined>();
  /** Shown in place of the stock while a handle is dragged. */
  const stockDraft = shallowRef<Mesh>();
  /** Simulate hides the part and the uncut stock unless they are asked for here. */
  const simulateShows = ref({ part: false, stock: false });
  const showsEdges = ref(true);
  const isOrthographic = ref(false);

  /** Waits for a click in the view. Undefined where the user pressed Escape, or something else was asked for. */
  function pick(
    what: PickRequest['what'],
    hint: string,
    stop: PickRequest['stop'] = 'Cancel',
  ): Promise<Picked | undefined> {
    picking.value?.answer(undefined);
    return new Promise((resolve) => {
      const answer = (picked: Picked | undefined): void => {
        picking.value = undefined;
        resolve(picked);
      };
      picking.value = { what, hint, stop, answer };
    });
  }

  return {
    toolpaths,
    hiddenMoves,
    region,
    picking,
    faceAt,
    stockDraft,
    simulateShows,
    showsEdges,
    isOrthographic,
    pick,
  };
});
