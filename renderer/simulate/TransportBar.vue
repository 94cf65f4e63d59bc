<script setup lang="ts">
import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  ChevronsLeft,
  ChevronsRight,
  Pause,
  Play,
} from '@lucide/vue';
import { onMounted, useTemplateRef } from 'vue';
import IconButton from '../controls/IconButton.vue';
import { showTime } from '../controls/quantity.ts';
import { breathe } from '../controls/slices.ts';
import { useWindow } from '../stores/window.ts';
import { usePlayback } from './playback.ts';
import { SPEEDS, useTransport } from './transport.ts';

const playback = usePlayback();
const transport = useTransport();
const ui = useWindow();
const play = useTemplateRef('play');

// The button that led here has the focus, and would take the space bar for itself.
onMounted(async () => {
  await breathe();
  if (!document.activeElement?.matches('input, select')) (play.value?.$el as HTMLElement | undefined)?.focus();
  if (ui.wantsPlay) transport.toggle();
  ui.wantsPlay = false;
});
</script>

<template>
  <div class="transport">
    <div class="steps" role="group" aria-label="Transport">
      <IconButton :icon="ChevronFirst" label="To the start" shortcut="Home" @click="transport.goTo({ time: 0 })" />
      <IconButton
        :icon="ChevronsLeft"
        label="Previous operation"
        shortcut="Shift+←"
        @click="transport.stepOperation(-1)"
      />
      <IconButton :icon="ChevronLeft" label="Previous move" shortcut="←" @click="transport.stepMove(-1)" />
      <IconButton
        ref="play"
        class="primary play"
        :icon="transport.isPlaying ? Pause : Play"
        :label="transport.isPlaying ? 'Pause' : 'Play'"
        shortcut="Space"
        @click="transport.toggle"
      />
      <IconButton :icon="ChevronRight" label="Next move" shortcut="→" @click="transport.stepMove(1)" />
      <IconButton :icon="ChevronsRight" label="Next operation" shortcut="Shift+→" @click="transport.stepOperation(1)" />
      <IconButton
        :icon="ChevronLast"
        label="To the end"
        shortcut="End"
        @click="transport.goTo({ time: transport.duration })"
      />
    </div>
    <select
      aria-label="Speed"
      title="Speed, as a multiple of the programmed feeds"
      :value="transport.speed"
      @change="transport.chosenSpeed = Number(($event.target as HTMLSelectElement).value)"
    >
      <option v-for="speed in SPEEDS" :key="speed" :value="speed">{{ speed === 1 ? 'True feed' : `${speed}×` }}</option>
    </select>
    <span class="clock" role="timer" aria-label="Elapsed time">
      {{ showTime(playback.shownTime) }} <span class="muted">/ {{ showTime(transport.duration) }}</span>
    </span>
  </div>
</template>

<style scoped>
.transport {
  display: flex;
  align-items: center;
  gap: 8px;
}

.steps {
  display: flex;
  margin-left: -6px;
}

.steps > .play {
  width: 36px;
  margin: 0 2px;
}

.play :deep(svg) {
  fill: currentColor;
}

.transport > select {
  width: auto;
  padding: 0 2px;
}

.clock {
  flex: 1;
  text-align: right;
  white-space: nowrap;
  font-variant-numeric: tabular-nums;
}
</style>
