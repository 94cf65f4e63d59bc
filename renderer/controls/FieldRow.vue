<script setup lang="ts">
defineProps<{ label: string; inputId?: string; hint?: string }>();
</script>

<template>
  <div class="row" :title="hint">
    <label v-if="inputId" :for="inputId">{{ label }}</label>
    <span v-else>{{ label }}</span>
    <slot />
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: 108px minmax(0, 1fr);
  gap: 8px;
}

.row > :first-child {
  padding-top: 4.5px;
  color: var(--muted);
}
</style>
