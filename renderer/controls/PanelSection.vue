<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section>
    <header>
      <h2>{{ title }}</h2>
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 10px 14px 14px;
  border-bottom: 1px solid var(--line);
}

header {
  display: flex;
  align-items: center;
  min-height: 28px;
}

h2 {
  flex: 1;
  min-width: 0;
  font-size: 13px;
  font-weight: 650;
  overflow-wrap: anywhere;
}
</style>
