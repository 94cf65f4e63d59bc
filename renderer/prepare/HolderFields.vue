<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { jobSchema } from '../../engine/job/schema.ts';
import type { HolderStep } from '../../engine/tools/tool.ts';
import IconButton from '../controls/IconButton.vue';
import NumberInput from '../controls/NumberInput.vue';
import PanelSection from '../controls/PanelSection.vue';
import { showNumber } from '../controls/quantity.ts';
import { rangeCheck } from '../controls/range-check.ts';

defineProps<{ steps: HolderStep[] }>();
const emit = defineEmits<{ edit: [label: string, change: (steps: HolderStep[]) => void] }>();
const COLUMNS = { diameter: 'Diameter', topDiameter: 'At the top', length: 'Length' };
const check = rangeCheck(jobSchema.shape.tools.unwrap().element.shape.diameter);
/** An ER16 collet nut, mm. */
const FIRST_STEP = { diameter: 28, length: 25 };

function add(): void {
  emit('edit', 'add holder step', (steps) => {
    const last = steps.at(-1);
    steps.push(last ? { diameter: (last.topDiameter ?? last.diameter) + 10, length: 20 } : FIRST_STEP);
  });
}
</script>

<template>
  <PanelSection title="Holder">
    <template #actions><IconButton :icon="Plus" label="Add a holder step" @click="add" /></template>
    <div v-if="steps.length" class="steps">
      <span v-for="label in COLUMNS" :key="label" class="muted" aria-hidden="true">{{ label }}</span>
      <span />
      <template v-for="(step, i) in steps" :key="i">
        <NumberInput
          v-for="(label, field) in COLUMNS"
          :key="field"
          unit="mm"
          :name="`Step ${i + 1} ${label.toLowerCase()}`"
          :placeholder="field === 'topDiameter' ? showNumber(step.diameter) : undefined"
          :value="step[field]"
          :check
          @change="(value) => emit('edit', 'holder', (draft) => Object.assign(draft[i], { [field]: value }))"
        />
        <IconButton
          :icon="X"
          :label="`Remove step ${i + 1}`"
          @click="emit('edit', 'remove holder step', (draft) => draft.splice(i, 1))"
        />
      </template>
    </div>
    <p class="muted">
      {{
        steps.length ? 'From the tip upward.' : 'With no holder, nothing above the stick-out is checked for crashes.'
      }}
    </p>
  </PanelSection>
</template>

<style scoped>
.steps {
  display: grid;
  grid-template-columns: repeat(3, 1fr) 28px;
  gap: 4px 5px;
}
</style>
