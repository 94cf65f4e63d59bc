<script setup lang="ts">
// A handle on each side of the stock. A drag, or a held arrow key, shows a draft that is saved once on release.
import { computed, onUnmounted, shallowRef, watchEffect } from 'vue';
import { sizeOf } from '../../engine/geometry/box.ts';
import { boxMesh, cylinderMesh } from '../../engine/geometry/solids.ts';
import { transformPoint } from '../../engine/geometry/transform.ts';
import { add, between, dot, scale, type Vector } from '../../engine/geometry/vector.ts';
import type { StockEntry } from '../../engine/job/schema.ts';
import { LONGEST_SIDE } from '../../engine/job/resolve-stock.ts';
import { useProject } from '../stores/project.ts';
import { useView } from '../stores/view.ts';
import { nearestAlong, pixelSizeAt } from '../view/camera.ts';
import type { Viewer } from '../view/viewer.ts';
import { byAxis, rounded } from './coordinates.ts';
import { editStock, partPoints } from './edit-work.ts';
import { axisOfBar, blockOf, innermost, SIDE_NAMES, withSideAt, type Side } from './stock-fitting.ts';
import type { Work } from './zero-places.ts';

const props = defineProps<{ viewer: Viewer; stock?: StockEntry; work: Work }>();
const [project, view] = [useProject(), useView()];
const SIDES = [0, 1, 2].flatMap((axis) => (['min', 'max'] as const).map((end): Side => ({ axis, end })));
const KEYS: Record<string, number | undefined> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
/** A side that faces the eye more squarely than this cosine cannot be dragged along its axis. */
const HEAD_ON = 0.985;

const draft = shallowRef<{ side: Side; at: number; stock: StockEntry }>();
const shown = computed(() => draft.value?.stock ?? props.stock);
const block = computed(() => blockOf(shown.value, props.work.part) ?? props.work.stock);
const senseOf = ({ end }: Side): number => (end === 'min' ? -1 : 1);
const outwardOf = (side: Side): Vector => byAxis((k) => (k === side.axis ? senseOf(side) : 0));

function middleOf(side: Side): Vector {
  return add(
    between(block.value.min, block.value.max, 0.5),
    scale(outwardOf(side), sizeOf(block.value)[side.axis] / 2),
  );
}

const handles = computed(() =>
  SIDES.flatMap((side) => {
    const pixel = props.viewer.pixelOf(middleOf(side));
    const facing = pixel ? -dot(props.viewer.rayAt(pixel).direction, outwardOf(side)) : 1;
    if (!pixel || Math.abs(facing) > HEAD_ON) return [];
    const name = `Stock ${SIDE_NAMES[side.axis][side.end]}`;
    const isRound = shown.value?.cylinder && axisOfBar(shown.value.cylinder) !== side.axis;
    const size = rounded(sizeOf(block.value)[side.axis]);
    const [x, y] = props.viewer.pixelOf(add(middleOf(side), scale(outwardOf(side), stepAt(side)))) ?? pixel;
    const angle = Math.atan2(y - pixel[1], x - pixel[0]);
    return [{ side, name, pixel, angle, size, text: `${isRound ? 'Ø ' : ''}${size} mm`, isBehind: facing < -0.1 }];
  }),
);

/** A round number of mm that is a pixel or a few at this side. */
function stepAt(side: Side): number {
  const { pose, upright } = props.viewer;
  return 10 ** Math.ceil(Math.log10(pixelSizeAt(pose.value, transformPoint(upright.value, middleOf(side))) / 2));
}

function moveTo(side: Side, wanted: number): void {
  const { stock, work } = props;
  const sense = senseOf(side);
  const least = sense * innermost(stock, partPoints() ?? [], work.part, side);
  const most = sense * work.stock[side.end][side.axis] + (LONGEST_SIDE - sizeOf(work.stock)[side.axis]) / 2;
  const at = sense * Math.max(least, Math.min(most, sense * wanted));
  draft.value = { side, at, stock: withSideAt(stock, work.stock, side, at) };
}

async function save(): Promise<void> {
  const saved = draft.value;
  if (saved) await editStock('stock size', (entry, { stock }) => withSideAt(entry, stock, saved.side, saved.at));
  if (draft.value === saved) draft.value = undefined;
}

let drag: { side: Side; from: Vector; grabbed: number; step: number } | undefined;

function alongOf(event: PointerEvent, side: Side, from: Vector): number | undefined {
  return nearestAlong(from, outwardOf(side), props.viewer.rayAt(props.viewer.pixelUnder(event)));
}

function grab(event: PointerEvent, side: Side): void {
  if (event.button) return;
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  drag = { side, from: middleOf(side), grabbed: alongOf(event, side, middleOf(side)) ?? 0, step: stepAt(side) };
}

function pull(event: PointerEvent): void {
  const along = drag && alongOf(event, drag.side, drag.from);
  if (!drag || along === undefined) return;
  const { side, from, grabbed, step } = drag;
  const steps = Math.round((along - grabbed) / step);
  if (steps || draft.value) moveTo(side, from[side.axis] + senseOf(side) * steps * step);
}

function release(isKept: boolean): void {
  drag = undefined;
  if (isKept) void save();
  else draft.value = undefined;
}

function nudge(event: KeyboardEvent, side: Side): void {
  const steps = KEYS[event.key];
  if (!steps) return;
  event.preventDefault();
  moveTo(side, block.value[side.end][side.axis] + senseOf(side) * steps * stepAt(side) * (event.shiftKey ? 1 : 10));
}

watchEffect(() => {
  const bar = shown.value?.cylinder;
  // A job with a problem has no stock of its own to show.
  if (!draft.value && project.overview?.survey) view.stockDraft = undefined;
  else
    view.stockDraft = bar
      ? cylinderMesh(bar.base, axisOfBar(bar), bar.diameter / 2, bar.length, bar.diameter / 2000)
      : boxMesh(block.value);
});
onUnmounted(() => (view.stockDraft = undefined));
</script>

<template>
  <div
    v-for="{ side, name, pixel, angle, size, text, isBehind } in handles"
    :key="name"
    class="handle"
    :class="{ behind: isBehind, moving: draft?.side === side }"
    :style="{ translate: `${pixel[0]}px ${pixel[1]}px` }"
    role="slider"
    tabindex="0"
    :aria-label="name"
    aria-valuemin="0"
    :aria-valuemax="LONGEST_SIDE"
    :aria-valuenow="size"
    :aria-valuetext="text"
    @pointerdown="grab($event, side)"
    @pointermove="pull"
    @pointerup="release(true)"
    @pointercancel="release(false)"
    @keydown.esc="release(false)"
    @keydown="nudge($event, side)"
    @keyup="KEYS[$event.key] && save()"
  >
    <svg viewBox="-12 -12 24 24" aria-hidden="true" :style="{ rotate: `${angle}rad` }">
      <path d="M3 -1.5H17V-6L27 0L17 6V1.5H3Z" />
      <circle r="5" />
    </svg>
    <span class="floating">{{ text }}</span>
  </div>
</template>

<style scoped>
.handle {
  position: absolute;
  top: -12px;
  left: -12px;
  width: 24px;
  height: 24px;
  border-radius: 50%;
  cursor: grab;
  touch-action: none;
  user-select: none;
}

svg {
  overflow: visible;
  fill: var(--accent);
  stroke: var(--panel);
  stroke-width: 2.5;
  stroke-linejoin: round;
  paint-order: stroke;
}

.behind:not(:hover, :focus-visible, .moving) svg {
  opacity: 0.45;
}

span {
  position: absolute;
  top: -34px;
  left: 22px;
  display: none;
  padding: 1px 6px;
  white-space: nowrap;
  pointer-events: none;
}

.handle:is(:hover, :focus-visible, .moving) span {
  display: block;
}
</style>
