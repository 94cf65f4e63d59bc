<script setup lang="ts">
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
import MessageBox from '../controls/MessageBox.vue';
import { viewer, Viewer } from './viewer.ts';
import ViewScene from './ViewScene.vue';

const canvas = useTemplateRef('canvas');
const hasFailed = ref(false);
let own: Viewer | undefined;

function measure(): void {
  own?.move({ width: canvas.value?.clientWidth || 1, height: canvas.value?.clientHeight || 1 });
}

const observer = new ResizeObserver(measure);
onMounted(() => {
  if (!canvas.value) return;
  try {
    viewer.value = own = new Viewer(canvas.value);
  } catch {
    hasFailed.value = true;
  }
  measure();
  observer.observe(canvas.value);
});
onUnmounted(() => {
  observer.disconnect();
  // The next project's view may already have taken its place.
  if (viewer.value === own) viewer.value = undefined;
  own?.dispose();
});
</script>

<template>
  <div class="viewport">
    <canvas ref="canvas" aria-hidden="true" />
    <ViewScene v-if="viewer && viewer.canvas === canvas" :viewer />
    <MessageBox v-if="hasFailed" tone="caution" class="failure">
      The 3D view needs WebGL 2, which could not be started. Update the graphics driver. Planning and export still work.
    </MessageBox>
    <slot />
  </div>
</template>

<style scoped>
.viewport {
  position: relative;
  overflow: hidden;
  overflow: clip;
  background: linear-gradient(var(--view-top), var(--view-bottom));
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}

.failure {
  position: relative;
  margin: 12px;
}
</style>
