<script setup lang="ts">
import { computed } from 'vue';
import type { PickRequest } from '../stores/view.ts';
import type { Found } from './pick.ts';
import type { Viewer } from './viewer.ts';

const props = defineProps<{ viewer: Viewer; request: PickRequest; found?: Found; byKeys: boolean }>();
const mark = computed(() => props.request.what === 'point' && props.found && props.viewer.pixelOf(props.found.point));
const caption = computed(() => {
  const { on, snap, point = [] } = props.found ?? {};
  return `${on === 'part' ? 'Part' : 'Stock'}${snap ? ` ${snap}` : ''}: ${point.map((value) => Number(value.toFixed(2))).join(', ')}`;
});
</script>

<template>
  <div v-if="mark" class="mark" :class="{ snapped: found?.snap }" :style="{ translate: `${mark[0]}px ${mark[1]}px` }">
    <span class="floating">{{ caption }}</span>
  </div>
  <div class="hint floating">
    <p role="status">
      {{ request.hint }}
      <span v-if="byKeys" class="muted">Arrows orbit, Shift+arrows pan, Enter picks.</span>
    </p>
    <button @click="request.answer(undefined)">{{ request.stop }}</button>
  </div>
</template>

<style scoped>
.hint {
  position: absolute;
  top: 12px;
  left: 12px;
  display: flex;
  align-items: center;
  gap: 14px;
  max-width: calc(100% - 132px);
  padding: 5px 5px 5px 12px;
  border-color: var(--accent);
  box-shadow: var(--shadow);
}

.hint span {
  display: block;
}

.mark {
  position: absolute;
  top: -5px;
  left: -5px;
  width: 10px;
  height: 10px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  background: var(--panel);
  pointer-events: none;
}

.snapped {
  background: var(--accent);
  box-shadow: 0 0 0 2px var(--panel);
}

.mark span {
  position: absolute;
  top: 18px;
  padding: 1px 6px;
  font-size: 12px;
  white-space: nowrap;
  translate: -50%;
}
</style>
