<script setup lang="ts">
import { Box, House, Scan, Square, ZoomIn, ZoomOut } from '@lucide/vue';
import IconButton from '../controls/IconButton.vue';
import { useView } from '../stores/view.ts';
import { goHome, lookFrom, zoomByStep } from './navigation.ts';
import ViewCube from './ViewCube.vue';
import type { Viewer } from './viewer.ts';

defineProps<{ viewer: Viewer }>();
const view = useView();
</script>

<template>
  <ViewCube class="cube" :bearing="viewer.pose.value" @look="lookFrom(viewer, $event)" />
  <div class="tools floating" role="group" aria-label="View">
    <IconButton :icon="House" label="Home view" shortcut="0" @click="goHome(viewer)" />
    <IconButton :icon="Scan" label="Fit" shortcut="F" @click="viewer.fit()" />
    <IconButton :icon="ZoomIn" label="Zoom in" shortcut="+" @click="zoomByStep(viewer, 1)" />
    <IconButton :icon="ZoomOut" label="Zoom out" shortcut="−" @click="zoomByStep(viewer, -1)" />
    <IconButton
      :icon="Square"
      label="Orthographic"
      shortcut="O"
      :aria-pressed="view.isOrthographic"
      @click="view.isOrthographic = !view.isOrthographic"
    />
    <IconButton
      :icon="Box"
      label="Feature edges"
      shortcut="E"
      :aria-pressed="view.showsEdges"
      @click="view.showsEdges = !view.showsEdges"
    />
  </div>
</template>

<style scoped>
.cube {
  position: absolute;
  top: 6px;
  right: 8px;
}

.tools {
  position: absolute;
  top: 114px;
  right: 12px;
  display: grid;
  gap: 2px;
  padding: 3px;
}
</style>
