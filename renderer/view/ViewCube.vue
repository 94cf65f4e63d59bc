<script setup lang="ts">
// Each side is drawn in its own square from −1 to 1. Its border looks from the edge or corner that it touches.
import { computed } from 'vue';
import { add, dot, scale, type Vector } from '../../engine/geometry/vector.ts';
import { axesOf, bearingFrom, type Bearing } from './camera.ts';
import { SIDES } from './keys.ts';

const props = defineProps<{ bearing: Bearing }>();
defineEmits<{ look: [side: Vector] }>();
const HALF = 27;
const INNER = 19;
const ZONES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => (x || y ? [{ x, y }] : [])));
const start = (zone: number): number => [-HALF, -INNER, INNER][zone + 1];
const extent = (zone: number): number => (zone ? HALF - INNER : 2 * INNER);

const faces = computed(() => {
  const eye = axesOf(props.bearing);
  const drawn = (v: Vector, size: number): number[] => [size * dot(v, eye.right), -size * dot(v, eye.up)];
  return SIDES.filter(({ side }) => dot(side, eye.back) > 0.02).map(({ name, side }) => {
    const { right, up } = axesOf(bearingFrom(side));
    const whole = (v: Vector): Vector => [Math.round(v[0]), Math.round(v[1]), Math.round(v[2])];
    return {
      name,
      side,
      transform: `matrix(${[...drawn(right, 1), ...drawn(up, -1), ...drawn(side, HALF)].join()})`,
      shadow: 0.16 * (1 - Math.max(0, 0.8 * dot(side, eye.up) + 0.7 * dot(side, eye.back))),
      zones: ZONES.map(({ x, y }) => ({ x, y, side: whole(add(side, add(scale(right, x), scale(up, -y)))) })),
    };
  });
});
</script>

<template>
  <svg viewBox="-50 -50 100 100" width="100" height="100" role="group" aria-label="View cube">
    <g v-for="{ name, side, transform, shadow, zones } in faces" :key="name" :transform>
      <rect class="side" :x="-HALF" :y="-HALF" :width="2 * HALF" :height="2 * HALF" />
      <rect :x="-HALF" :y="-HALF" :width="2 * HALF" :height="2 * HALF" :opacity="Math.max(0, shadow)" />
      <rect
        v-for="zone in zones"
        :key="`${zone.x} ${zone.y}`"
        class="zone"
        :x="start(zone.x)"
        :y="start(zone.y)"
        :width="extent(zone.x)"
        :height="extent(zone.y)"
        @click="$emit('look', zone.side)"
      />
      <rect
        class="zone"
        role="button"
        tabindex="0"
        :aria-label="`${name} view`"
        :x="-INNER"
        :y="-INNER"
        :width="2 * INNER"
        :height="2 * INNER"
        @click="$emit('look', side)"
        @keydown.enter.space.prevent.stop="$emit('look', side)"
      />
      <text aria-hidden="true">{{ name }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  pointer-events: none;
}

.side {
  fill: var(--panel);
  stroke: var(--field-line);
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.zone {
  fill: transparent;
  outline: none;
  cursor: pointer;
  pointer-events: all;
}

.zone:hover,
.zone:focus-visible {
  fill: var(--selected);
  stroke: var(--accent);
}

text {
  fill: var(--text);
  font-size: 12.5px;
  font-weight: 550;
  text-anchor: middle;
  dominant-baseline: central;
  text-rendering: geometricPrecision;
  user-select: none;
}
</style>
