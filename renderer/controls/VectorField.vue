<script setup lang="ts">
import type { Vector } from '../../engine/geometry/vector.ts';
import NumberInput from './NumberInput.vue';

const props = defineProps<{
  label: string;
  value: Vector;
  unit?: string;
  check?: (value: number, axis: number) => string | undefined;
}>();
const emit = defineEmits<{ change: [value: [number, number, number], axis: number] }>();

function set(axis: number, value = 0): void {
  const next: [number, number, number] = [...props.value];
  next[axis] = value;
  emit('change', next, axis);
}
</script>

<template>
  <div class="vector" role="group" :aria-label="label">
    <span class="muted">{{ label }}{{ unit ? ` (${unit})` : '' }}</span>
    <NumberInput
      v-for="(axis, i) in 'XYZ'"
      :key="axis"
      :prefix="axis"
      :name="`${label} ${axis}`"
      :value="value[i]"
      :unit
      :check="(typed) => check?.(typed, i)"
      @change="set(i, $event)"
    />
  </div>
</template>

<style scoped>
.vector {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 3px 6px;
}

.vector > span {
  grid-column: 1 / -1;
}
</style>
