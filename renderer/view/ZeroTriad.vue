<script setup lang="ts">
// The work zero and the machine's axes. It is drawn over the scene, so the stock never hides it.
import { computed } from 'vue';
import { transformPoint } from '../../engine/geometry/transform.ts';
import { add, scale, type Vector } from '../../engine/geometry/vector.ts';
import { pixelOf, pixelSizeAt } from './camera.ts';
import type { Viewer } from './viewer.ts';

const props = defineProps<{ viewer: Viewer; zero: Vector; isSelected: boolean }>();
const AXES: Record<string, Vector> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

const triad = computed(() => {
  const pose = props.viewer.pose.value;
  const origin = transformPoint(props.viewer.upright.value, props.zero);
  const at = pixelOf(pose, origin);
  if (!at) return undefined;
  const size = (props.isSelected ? 60 : 42) * pixelSizeAt(pose, origin);
  const arms = Object.entries(AXES).flatMap(([name, axis]) => {
    const end = pixelOf(pose, add(origin, scale(axis, size))) ?? at;
    const [x, y] = [end[0] - at[0], end[1] - at[1]];
    const reach = Math.hypot(x, y);
    return reach < 10 ? [] : [{ name, reach, angle: Math.atan2(y, x), x: x + (9 * x) / reach, y: y + (9 * y) / reach }];
  });
  return { at, arms };
});
</script>

<template>
  <svg
    v-if="triad"
    class="triad"
    role="img"
    aria-label="Work zero"
    :style="{ translate: `${triad.at[0]}px ${triad.at[1]}px` }"
  >
    <g v-for="{ name, reach, angle, x, y } in triad.arms" :key="name" :class="name">
      <path :d="`M0 -1H${reach - 9}V-4L${reach} 0L${reach - 9} 4V1H0Z`" :style="{ rotate: `${angle}rad` }" />
      <text :x :y>{{ name }}</text>
    </g>
    <circle :r="isSelected ? 5 : 3.5" />
  </svg>
</template>

<style scoped>
.triad {
  position: absolute;
  top: 0;
  left: 0;
  width: 1px;
  height: 1px;
  overflow: visible;
  pointer-events: none;
}

g {
  stroke: var(--view-top);
  stroke-width: 2.5;
  stroke-opacity: 0.9;
  stroke-linejoin: round;
  paint-order: stroke;
}

.X {
  fill: var(--danger);
}

.Y {
  fill: var(--good);
}

.Z {
  fill: var(--accent);
}

text {
  font-size: 12px;
  font-weight: 700;
  text-anchor: middle;
  dominant-baseline: central;
}

circle {
  fill: var(--panel);
  stroke: var(--text);
  stroke-width: 1.5;
}
</style>
