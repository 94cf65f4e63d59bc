import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Transform } from '../../engine/geometry/transform.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import type { Region } from '../../engine/strategies/region.ts';
import { MoveKind, type Toolpath } from '../../engine/toolpath/toolpath.ts';

/** From Okabe and Ito's palette, which colour-blind eyes can tell apart, on both themes. */
export const MOVE_STYLES = [
  { kind: MoveKind.Cut, label: 'Cut', colour: '#0a84d6' },
  { kind: MoveKind.Entry, label: 'Entry', colour: '#cc79a7' },
  { kind: MoveKind.Link, label: 'Link', colour: '#009e73' },
  { kind: MoveKind.Rapid, label: 'Rapid', colour: '#e69f00' },
];

export interface ShownPath {
  /** The same key is the same path. */
  key: string;
  path: Toolpath;
  modelToWork: Transform;
}

/** A place that the user pointed at, in the model's frame. */
export interface Picked {
  on: 'part' | 'stock';
  point: Vector;
  normal: Vector;
  /** Of the part's faces. */
  face?: number;
}

export interface PickRequest {
  /** Shown over the view: "Click the face to lay the part on". */
  hint: string;
  /** `face` lights up the part's face under the pointer. `point` snaps to corners and centres of stock and part. */
  what: 'face' | 'point';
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

  /** Waits for a click in the view. Undefined where the user pressed Escape, or something else was asked for. */
  function pick(what: PickRequest['what'], hint: string): Promise<Picked | undefined> {
    picking.value?.answer(undefined);
    return new Promise((resolve) => {
      const answer = (picked: Picked | undefined): void => {
        picking.value = undefined;
        resolve(picked);
      };
      picking.value = { what, hint, answer };
    });
  }

  return { toolpaths, hiddenMoves, region, picking, faceAt, pick };
});
