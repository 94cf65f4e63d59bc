<script setup lang="ts">
import { WandSparkles } from '@lucide/vue';
import { computed } from 'vue';
import { percent } from '../../engine/base/wording.ts';
import { jobSchema } from '../../engine/job/schema.ts';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import { showTime } from '../controls/quantity.ts';
import { rangeCheck } from '../controls/range-check.ts';
import { usePlanner } from '../stores/planner.ts';
import { useProject } from '../stores/project.ts';
import { useAutomaticPlan } from './operations.ts';
import PlanPrompt from './PlanPrompt.vue';
import VerdictBox from './VerdictBox.vue';

const project = useProject();
const planner = usePlanner();
const isAutomatic = computed(() => !project.job?.setups?.some(({ operations }) => operations));
const QUALITY = { tolerance: 'Tolerance', scallop: 'Scallop' } as const;

async function planAutomatically(): Promise<void> {
  if (await useAutomaticPlan()) await planner.plan();
}
</script>

<template>
  <PanelSection title="Whole plan">
    <template v-if="planner.report">
      <VerdictBox :report="planner.report" />
      <dl class="facts">
        <dt>Machining time</dt>
        <dd>{{ showTime(60 * planner.report.minutes) }}</dd>
        <dt>Stock removed</dt>
        <dd>{{ (planner.report.removedVolume / 1000).toPrecision(4) }} cm³</dd>
        <dt>Surface finished</dt>
        <dd>{{ percent(planner.report.finished) }}</dd>
      </dl>
    </template>
    <PlanPrompt v-else />
  </PanelSection>

  <PanelSection v-if="planner.report?.uncut.length" title="Left uncut">
    <dl class="uncut">
      <template v-for="{ share, message } in planner.report.uncut" :key="message">
        <dt>{{ percent(share) }}</dt>
        <dd class="muted">{{ message }}</dd>
      </template>
    </dl>
  </PanelSection>

  <PanelSection title="Quality">
    <NumberField
      v-for="(label, field) in QUALITY"
      :key="field"
      :label
      unit="mm"
      :hint="jobSchema.shape[field].description"
      :value="project.job?.[field] ?? project.survey?.[field]"
      :check="rangeCheck(jobSchema.shape[field])"
      @change="project.edit(field, (job) => (job[field] = $event))"
    />
  </PanelSection>

  <PanelSection title="Operations">
    <p v-if="isAutomatic" class="muted">
      They are chosen automatically, and follow the tools. Change one to take over the list.
    </p>
    <template v-else>
      <p class="muted">The list is your own. The automatic plan would replace it.</p>
      <button :disabled="!!planner.progress" @click="planAutomatically"><WandSparkles />Plan automatically</button>
    </template>
  </PanelSection>
</template>

<style scoped>
.uncut {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 8px 10px;
}

.uncut dt {
  text-align: right;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
</style>
