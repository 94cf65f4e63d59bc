<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string; shortcut?: string }>();
</script>

<template>
  <button type="button" :aria-label="label" :title="shortcut ? `${label} (${shortcut})` : label">
    <component :is="icon" />
  </button>
</template>

<style scoped>
button {
  flex: none;
  width: 28px;
  padding: 0;
}

button:not([aria-pressed='true'], .primary) {
  border-color: transparent;
}

button:not([aria-pressed='true'], .primary, :hover:enabled) {
  background: none;
}
</style>
