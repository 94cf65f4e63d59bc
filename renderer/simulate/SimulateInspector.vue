<script setup lang="ts">
import { Download, RotateCw } from '@lucide/vue';
import { computed } from 'vue';
import { IDENTITY, transformPoint } from '../../engine/geometry/transform.ts';
import { describeTool } from '../../engine/tools/tool.ts';
import MessageBox from '../controls/MessageBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import PlanPrompt from '../plan/PlanPrompt.vue';
import VerdictBox from '../plan/VerdictBox.vue';
import { usePlanner } from '../stores/planner.ts';
import DisplayPanel from './DisplayPanel.vue';
import FindingList from './FindingList.vue';
import { usePlayback } from './playback.ts';
import ProbePanel from './ProbePanel.vue';
import { showPoint } from './reading.ts';

const [planner, playback] = [usePlanner(), usePlayback()];
const whole = (count: number): string => Math.round(count).toLocaleString('en-GB');

const facts = computed(() => {
  const { moment, operation, outline } = playback;
  if (!moment || !operation || !outline) return undefined;
  const setups = planner.report?.setups ?? [];
  const { name, modelToWork = IDENTITY } = setups[operation.setup] ?? {};
  return {
    ...(setups.length > 1 && { Setup: name }),
    Operation: operation.name,
    Tool: describeTool(operation.tool),
    Tip: showPoint(transformPoint(modelToWork, moment.tip)),
    Feed: moment.feed ? `${whole(moment.feed)} mm/min` : 'rapid',
    Move: `${whole(moment.move + 1)} of ${whole(outline.moves)}`,
  };
});
</script>

<template>
  <PanelSection title="Simulate">
    <PlanPrompt v-if="!planner.report" />
    <template v-else-if="playback.failure">
      <MessageBox tone="danger" role="alert">{{ playback.failure }}</MessageBox>
      <button @click="playback.ask(undefined)"><RotateCw />Load the simulation again</button>
    </template>
    <VerdictBox v-else-if="!planner.report.findings.length" :report="planner.report" />
    <dl v-if="facts" class="facts">
      <template v-for="(value, label) in facts" :key="label">
        <dt>{{ label }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </PanelSection>

  <template v-if="planner.report && playback.outline">
    <FindingList
      v-if="planner.report.findings.length"
      :findings="planner.report.findings"
      :times="playback.outline.findingTimes"
    />
    <DisplayPanel />
    <ProbePanel />
    <div class="save">
      <button @click="playback.saveStock"><Download />Save the cut stock as STL…</button>
    </div>
  </template>
</template>

<style scoped>
.save {
  display: grid;
  padding: 14px;
}
</style>
