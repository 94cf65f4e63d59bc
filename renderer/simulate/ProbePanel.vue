<script setup lang="ts">
import { Crosshair, X } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../controls/IconButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import { useProject } from '../stores/project.ts';
import { usePlayback } from './playback.ts';
import { gougeDepthOf, showPoint, showRemaining } from './reading.ts';

const [project, playback] = [useProject(), usePlayback()];
const reading = computed(() => playback.moment?.probe);
const cutBy = computed(() => playback.outline?.operations[reading.value?.operation ?? -1]?.name ?? 'nothing yet');
</script>

<template>
  <PanelSection title="Probe">
    <template #actions>
      <IconButton v-if="reading" :icon="X" label="Remove the probe" @click="playback.probeAt = undefined" />
      <IconButton :icon="Crosshair" label="Probe at the tool's tip" @click="playback.probeAt = playback.moment?.tip" />
    </template>
    <dl v-if="reading" class="facts">
      <dt>Reading</dt>
      <dd>{{ showRemaining(reading.remaining, gougeDepthOf(project.survey)) }}</dd>
      <dt>Cut by</dt>
      <dd>{{ cutBy }}</dd>
      <dt>On model</dt>
      <dd>{{ showPoint(reading.point) }}</dd>
    </dl>
    <p v-else class="muted">Click the stock to measure what is left there.</p>
  </PanelSection>
</template>
