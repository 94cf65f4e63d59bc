<script setup lang="ts">
import { defineAsyncComponent, onMounted, ref } from 'vue';
import { commitTyping } from '../controls/typing.ts';
import { host } from '../host/host.ts';
import { useProject } from '../stores/project.ts';
import { useWindow } from '../stores/window.ts';
import { run, runKey } from './commands.ts';
import KeysDialog from './KeysDialog.vue';
import NoticeStack from './NoticeStack.vue';
import StartScreen from './StartScreen.vue';

// The 3D engine is most of the app's weight, so it loads behind the start screen.
const projectWindow = import('./ProjectWindow.vue');
const ProjectWindow = defineAsyncComponent(() => projectWindow);
const ui = useWindow();
const project = useProject();
const isDragging = ref(false);

function dragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isDragging.value = true;
}

function drop(event: DragEvent): void {
  isDragging.value = false;
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length) void project.openDropped(files);
}

host.listen((event) => {
  if (event.kind === 'command') run(event.command);
  if (event.kind === 'recent') void project.openRecent(event.id);
  if (event.kind === 'opened') void project.adopt(event.project);
  if (event.kind === 'notice') ui.tell(event.message);
});

onMounted(() => {
  addEventListener('keydown', runKey);
  addEventListener('beforeunload', commitTyping);
  void project.start();
});
</script>

<template>
  <div class="window" @dragover="dragOver" @drop.prevent="drop">
    <ProjectWindow v-if="project.state" :key="project.state.id" />
    <StartScreen v-else-if="project.welcome" :welcome="project.welcome" />
    <div v-if="isDragging" class="veil" @dragleave="isDragging = false">Drop to open</div>
    <div v-else-if="project.isOpening" class="opening floating" role="status">
      Opening… <progress aria-label="Opening" />
    </div>
    <NoticeStack :class="{ lowered: project.overview?.problem }" />
    <KeysDialog v-if="ui.showsKeys" @close="ui.showsKeys = false" />
  </div>
</template>

<style scoped>
.window {
  height: 100%;
}

.window > .lowered {
  top: 116px;
}

.veil {
  position: fixed;
  z-index: 20;
  display: grid;
  inset: 10px;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: var(--selected);
  opacity: 0.92;
  font-size: 22px;
}

.opening {
  position: fixed;
  z-index: 20;
  top: 64px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 10px;
  box-shadow: var(--shadow);
  translate: -50%;
}
</style>
