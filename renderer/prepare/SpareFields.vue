<script setup lang="ts">
// What the stock has to spare beyond the part, at both ends of one axis.
import { sizeOf } from '../../engine/geometry/box.ts';
import { LONGEST_SIDE } from '../../engine/job/resolve-stock.ts';
import FieldRow from '../controls/FieldRow.vue';
import NumberInput from '../controls/NumberInput.vue';
import { rounded } from './coordinates.ts';
import { editStock } from './edit-work.ts';
import { SIDE_NAMES, withSideAt, type Side } from './stock-fitting.ts';
import { capitalised } from './wording.ts';
import type { Work } from './zero-places.ts';

const props = defineProps<{ work: Work; axis: number }>();
const OUTWARD = { min: -1, max: 1 };

function spareAt(end: Side['end']): number {
  return rounded(OUTWARD[end] * (props.work.stock[end][props.axis] - props.work.part[end][props.axis]));
}

function check(end: Side['end'], spare: number): string | undefined {
  if (spare < 0) return 'Use at least 0.';
  return sizeOf(props.work.stock)[props.axis] - spareAt(end) + spare > LONGEST_SIDE ? 'Too long a block.' : undefined;
}

function set(end: Side['end'], spare = 0): Promise<void> {
  const { axis } = props;
  return editStock('stock size', (entry, { stock, part }) =>
    withSideAt(entry, stock, { axis, end }, part[end][axis] + OUTWARD[end] * spare),
  );
}
</script>

<template>
  <FieldRow :label="`${capitalised(SIDE_NAMES[axis].min)}, ${SIDE_NAMES[axis].max}`">
    <div class="pair">
      <NumberInput
        v-for="(name, end) in SIDE_NAMES[axis]"
        :key="end"
        unit="mm"
        :name="`Spare at the ${name}`"
        :value="spareAt(end)"
        :check="(spare) => check(end, spare)"
        @change="set(end, $event)"
      />
    </div>
  </FieldRow>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
}
</style>
