<script setup lang="ts">
import { MousePointerClick, X } from '@lucide/vue';
import { computed, onUnmounted, ref, watchEffect } from 'vue';
import { counted } from '../../engine/base/wording.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import type { Region } from '../../engine/strategies/region.ts';
import FieldRow from '../controls/FieldRow.vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import VectorField from '../controls/VectorField.vue';
import { useView } from '../stores/view.ts';

const props = defineProps<{ value?: Region }>();
const emit = defineEmits<{ change: [value: Region | undefined] }>();
const view = useView();
const mode = ref<'faces' | 'facing'>();
/** Wide enough to take in the slopes round a picked face. */
const USUAL_WITHIN = 30;
const text = computed(() =>
  props.value?.faces ? counted(props.value.faces.length, 'face') : props.value ? 'By direction' : 'The whole part',
);
const rounded = (vector: Vector): [number, number, number] =>
  [0, 1, 2].map((k) => Number(vector[k].toFixed(4))) as [number, number, number];

async function pickFaces(): Promise<void> {
  let points = props.value?.faces ?? [];
  for (;;) {
    const picked = await view.pick('face', 'Click faces to add or remove them', 'Done');
    if (!picked) return;
    const others = points.filter((point) => view.faceAt?.(point) !== picked.face);
    points = others.length < points.length ? others : [...points, rounded(picked.point)];
    emit('change', points.length ? { faces: points } : undefined);
  }
}

async function pickFacing(): Promise<void> {
  const picked = await view.pick('face', 'Click a face that points the way of those to cut');
  if (picked) emit('change', { facing: rounded(picked.normal), within: props.value?.within ?? USUAL_WITHIN });
}

async function toggle(wanted: 'faces' | 'facing'): Promise<void> {
  if (mode.value === wanted) return view.picking?.answer(undefined);
  mode.value = wanted;
  await (wanted === 'faces' ? pickFaces() : pickFacing());
  if (mode.value === wanted) mode.value = undefined;
}

watchEffect(() => (view.region = props.value));
onUnmounted(() => {
  // The next operation's form may already have set its own.
  if (view.region === props.value) view.region = undefined;
  if (mode.value) view.picking?.answer(undefined);
});
</script>

<template>
  <FieldRow label="Region">
    <div class="region">
      <span>{{ text }}</span>
      <IconButton v-if="value" :icon="X" label="Clear the region" @click="$emit('change', undefined)" />
    </div>
  </FieldRow>
  <div class="buttons">
    <button :aria-pressed="mode === 'faces'" @click="toggle('faces')"><MousePointerClick />Pick faces</button>
    <button :aria-pressed="mode === 'facing'" @click="toggle('facing')"><MousePointerClick />Pick a direction</button>
  </div>
  <template v-if="value?.facing">
    <VectorField label="Facing" :value="value.facing" @change="$emit('change', { ...value, facing: $event })" />
    <NumberField
      label="Within"
      unit="°"
      :value="value.within"
      :check="(angle) => (angle < 0 || angle > 180 ? 'Use 0 to 180.' : undefined)"
      @change="$emit('change', { ...value, within: $event })"
    />
  </template>
</template>

<style scoped>
.region {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: 28px;
}

.buttons > * {
  flex: 1;
}
</style>
