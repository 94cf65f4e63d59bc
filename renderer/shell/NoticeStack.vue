<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from '../controls/IconButton.vue';
import MessageBox from '../controls/MessageBox.vue';
import { useWindow } from '../stores/window.ts';

const ui = useWindow();
</script>

<template>
  <div class="notices" role="alert" aria-atomic="false">
    <MessageBox v-for="{ id, tone, message } in ui.notices" :key="id" :tone>
      {{ message }}
      <template #actions><IconButton :icon="X" label="Dismiss" @click="ui.dismiss(id)" /></template>
    </MessageBox>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 30;
  top: 60px;
  left: 50%;
  display: grid;
  gap: 8px;
  width: min(460px, 90vw);
  translate: -50%;
}

.notices > * {
  border: 1px solid var(--line);
  box-shadow: var(--shadow);
}

button {
  margin: -5px -6px -5px 0;
}
</style>
