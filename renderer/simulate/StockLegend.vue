<script setup lang="ts">
import { computed } from 'vue';
import { REMAINING_REACH } from '../../engine/playback/chunk.ts';
import { GOUGE_COLOUR, operationColour, REMAINING_COLOURS, UNCUT_COLOUR } from './colours.ts';
import { useDisplay } from './display.ts';
import { usePlayback } from './playback.ts';

const [playback, display] = [usePlayback(), useDisplay()];
const TICKS = [0, 0.1, 0.25, 0.5, 1];
const begun = computed(() => playback.outline?.operations.slice(0, (playback.moment?.operation ?? 0) + 1));
</script>

<template>
  <div v-if="display.colourBy === 'remaining'" class="legend floating remaining" role="group" aria-label="Legend">
    <span>Gouge</span>
    <span>Stock left, mm</span>
    <b :style="{ background: GOUGE_COLOUR }" />
    <b :style="{ background: `linear-gradient(to right, ${REMAINING_COLOURS})` }" />
    <div class="ticks muted">
      <span v-for="share in TICKS" :key="share" :style="{ left: `${100 * Math.sqrt(share)}%` }">
        {{ share * REMAINING_REACH }}{{ share === 1 ? '+' : '' }}
      </span>
    </div>
  </div>
  <ul v-else-if="display.colourBy === 'operation'" class="legend floating" aria-label="Legend" tabindex="0">
    <li><i :style="{ background: UNCUT_COLOUR }" />uncut</li>
    <li v-for="({ name, tool }, i) in begun" :key="i">
      <i :style="{ background: operationColour(i) }" /><span class="muted">T{{ tool.number }}</span> {{ name }}
    </li>
  </ul>
</template>

<style scoped>
.legend {
  position: absolute;
  top: 12px;
  left: 12px;
  max-width: 40%;
  max-height: 60%;
  padding: 6px 10px;
  overflow: hidden auto;
  font-size: 12px;
}

li {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 7px;
  border-radius: 2px;
  vertical-align: -1px;
}

.remaining {
  display: grid;
  grid-template-columns: auto minmax(0, 180px);
  gap: 3px 12px;
  padding-right: 16px;
}

b {
  height: 10px;
  border-radius: 2px;
  box-shadow: inset 0 0 0 1px rgb(0 0 0 / 0.12);
}

.ticks {
  position: relative;
  grid-column: 2;
  height: 17px;
  font-size: 11px;
}

.ticks span {
  position: absolute;
  translate: -50%;
}
</style>
