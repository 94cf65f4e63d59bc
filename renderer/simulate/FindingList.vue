<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Finding } from '../../engine/simulate/finding.ts';
import PanelSection from '../controls/PanelSection.vue';
import { showTime } from '../controls/quantity.ts';
import { usePlayback } from './playback.ts';
import { useTransport } from './transport.ts';

const props = defineProps<{ findings: Finding[]; times: number[] }>();
const [playback, transport] = [usePlayback(), useTransport()];
const PAGE = 25;
const count = ref(PAGE);
const listed = computed(() => props.findings.slice(0, count.value));
const isCurrent = ({ file, line }: Finding): boolean =>
  line === playback.moment?.line && file === playback.operation?.file;
</script>

<template>
  <PanelSection :title="`Findings (${findings.length.toLocaleString('en-GB')})`">
    <ul aria-label="Findings">
      <li v-for="(finding, i) in listed" :key="i">
        <button :aria-current="isCurrent(finding)" @click="transport.goTo({ file: finding.file, line: finding.line })">
          {{ finding.message }}
          <span class="muted">{{ showTime(times[i]) }} · T{{ finding.tool }} · line {{ finding.line }}</span>
        </button>
      </li>
      <li v-if="count < findings.length"><button class="more" @click="count *= 4">Show more</button></li>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  max-height: 150px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

button {
  display: grid;
  justify-content: start;
  gap: 0;
  width: 100%;
  padding: 4px 10px;
  border: 0;
  border-radius: 0;
  text-align: left;
  white-space: normal;
}

button:not(.more) {
  box-shadow: inset 3px 0 var(--danger);
}

li + li {
  border-top: 1px solid var(--line);
}

button[aria-current='true'],
button[aria-current='true']:hover:enabled {
  background: var(--danger-back);
}

span {
  font-size: 12px;
}
</style>
