<script setup lang="ts">
import { sizeOf } from '../../engine/geometry/box.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import VectorField from '../controls/VectorField.vue';
import { withTyped } from './coordinates.ts';
import { editStock } from './edit-work.ts';
import SpareFields from './SpareFields.vue';
import { boxEntry, checkSide, resized } from './stock-fitting.ts';
import type { Work } from './zero-places.ts';

defineProps<{ work: Work }>();

function setSide(typed: Vector, axis: number): Promise<void> {
  return editStock('stock size', (_, { stock, part }) =>
    boxEntry(resized(stock, withTyped(sizeOf(stock), typed, axis), part)),
  );
}
</script>

<template>
  <VectorField
    label="Size"
    unit="mm"
    :value="sizeOf(work.stock)"
    :check="(side, axis) => checkSide(side, sizeOf(work.part)[axis])"
    @change="setSide"
  />
  <h3>Spare beyond the part</h3>
  <SpareFields v-for="axis in [0, 1, 2]" :key="axis" :work :axis />
</template>

<style scoped>
h3 {
  margin-top: 6px;
  font-size: 12px;
}
</style>
