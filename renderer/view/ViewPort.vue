<script setup lang="ts">
import { onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import MessageBox from '../controls/MessageBox.vue';
import { breathe } from '../controls/slices.ts';
import { useProject } from '../stores/project.ts';
import { viewer, Viewer } from './viewer.ts';
import ViewScene from './ViewScene.vue';

const SETTLING_FRAMES = 4;
const box = useTemplateRef('box');
const hasFailed = ref(false);
const own = shallowRef<Viewer>();

function measure(): void {
  own.value?.resize(box.value?.clientWidth || 1, box.value?.clientHeight || 1);
}

const observer = new ResizeObserver(measure);
const project = useProject();
onMounted(async () => {
  // Starting WebGL asks the GPU dozens of questions, and each waits behind any frame of the page: let that settle.
  if (project.isOpening) await new Promise((resolve) => watch(() => project.isOpening, resolve, { once: true }));
  for (let frame = 0; frame < SETTLING_FRAMES; frame++) await new Promise(requestAnimationFrame);
  await breathe();
  if (!box.value) return;
  try {
    viewer.value = own.value = new Viewer();
  } catch (error) {
    console.error(error);
    hasFailed.value = true;
  }
  measure();
  observer.observe(box.value);
});
onUnmounted(() => {
  observer.disconnect();
  // The next project's view may already have taken its place.
  if (viewer.value === own.value) viewer.value = undefined;
  own.value?.dispose();
});
</script>

<template>
  <div ref="box" :aria-busy="!own && !hasFailed" class="viewport">
    <ViewScene v-if="own" :viewer="own" />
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

.failure {
  position: relative;
  margin: 12px;
}
</style>
