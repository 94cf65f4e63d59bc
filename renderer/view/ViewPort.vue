<script setup lang="ts">
import { onMounted, onUnmounted, ref, shallowRef, useTemplateRef } from 'vue';
import MessageBox from '../controls/MessageBox.vue';
import { viewer, Viewer } from './viewer.ts';
import ViewScene from './ViewScene.vue';

const box = useTemplateRef('box');
const hasFailed = ref(false);
const own = shallowRef<Viewer>();

function measure(): void {
  own.value?.resize(box.value?.clientWidth || 1, box.value?.clientHeight || 1);
}

const observer = new ResizeObserver(measure);
onMounted(() => {
  if (!box.value) return;
  try {
    viewer.value = own.value = new Viewer();
  } catch {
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
  <div ref="box" class="viewport">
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
