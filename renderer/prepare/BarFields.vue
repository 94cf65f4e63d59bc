<script setup lang="ts">
import { computed } from 'vue';
import { sizeOf } from '../../engine/geometry/box.ts';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { byAxis } from './coordinates.ts';
import { editStock, partPoints } from './edit-work.ts';
import SpareFields from './SpareFields.vue';
import { axisOfBar, barRound, checkSide, diameterRound, resized, type Bar } from './stock-fitting.ts';
import type { Work } from './zero-places.ts';

const props = defineProps<{ bar: Bar; work: Work }>();
const AXES = [...'XYZ'].map((label, value) => ({ value, label }));
const axis = computed(() => axisOfBar(props.bar));

const fit = (along: number): Promise<void> =>
  editStock('fit the bar', (_, __, points) => ({ cylinder: barRound(points, along) }));

function setDiameter(diameter = 0): Promise<void> {
  return editStock('stock diameter', (entry) => ({ cylinder: { ...(entry?.cylinder ?? props.bar), diameter } }));
}

function setLength(length = 0): Promise<void> {
  return editStock('stock length', (entry, { stock, part }) => {
    const bar = entry?.cylinder ?? props.bar;
    const { min } = resized(stock, [length, length, length], part);
    return { cylinder: { ...bar, length, base: byAxis((k) => (k === axisOfBar(bar) ? min : bar.base)[k]) } };
  });
}
</script>

<template>
  <SelectField label="Lies along" :value="axis" :options="AXES" @change="fit" />
  <NumberField
    label="Diameter"
    unit="mm"
    :value="bar.diameter"
    :check="(diameter) => checkSide(diameter, diameterRound(partPoints() ?? [], bar.base, axis))"
    @change="setDiameter"
  />
  <NumberField
    label="Length"
    unit="mm"
    :value="bar.length"
    :check="(length) => checkSide(length, sizeOf(work.part)[axis])"
    @change="setLength"
  />
  <button @click="fit(axis)">Fit to the part</button>
  <h3>Spare beyond the part</h3>
  <SpareFields :work :axis />
</template>

<style scoped>
h3 {
  margin-top: 6px;
  font-size: 12px;
}
</style>
