<script setup lang="ts">
// Shown for as long as it is mounted. The browser keeps the focus inside it, and Escape closes it.
import { onMounted, useId, useTemplateRef } from 'vue';

defineProps<{ title: string }>();
defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const id = useId();
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="id" @close="$emit('close')">
    <h2 :id>{{ title }}</h2>
    <slot />
    <form method="dialog" class="buttons"><slot name="buttons" /></form>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  gap: 14px;
  width: 560px;
  padding: 20px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--panel);
  color: inherit;
  box-shadow: var(--shadow);
}

dialog::backdrop {
  background: rgb(0 0 0 / 0.45);
}

h2 {
  font-size: 16px;
}

form {
  justify-content: flex-end;
}
</style>
