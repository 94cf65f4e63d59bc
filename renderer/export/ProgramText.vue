<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import CodeLines from '../controls/CodeLines.vue';
import { usePrograms } from '../stores/programs.ts';
import { useProject } from '../stores/project.ts';
import { useWindow } from '../stores/window.ts';

const programs = usePrograms();
const chosen = ref('');
const file = computed(() => programs.files.find(({ name }) => name === chosen.value) ?? programs.files[0]);
const [ui, project] = [useWindow(), useProject()];
watchEffect(() => {
  const setup = project.overview?.report?.setups.findIndex((one) => one.programs.includes(file.value?.name)) ?? -1;
  if (setup >= 0) ui.setup = setup;
});
const flagged = computed(() => programs.flaggedIn(file.value?.name));
</script>

<template>
  <section v-if="file" aria-label="Program text">
    <div class="buttons">
      <button v-for="{ name } in programs.files" :key="name" :aria-pressed="name === file.name" @click="chosen = name">
        {{ name }}
      </button>
    </div>
    <CodeLines :key="file.name" :text="file.text" :label="file.name" :flagged />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 42%;
  border-top: 1px solid var(--line);
}

.buttons {
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
}
</style>
