<script setup lang="ts">
defineProps<{ label: string; hint?: string; value?: boolean }>();
defineEmits<{ change: [value: boolean] }>();
</script>

<template>
  <label :title="hint">
    <input type="checkbox" :checked="value" @change="$emit('change', ($event.target as HTMLInputElement).checked)" />
    {{ label }}
  </label>
</template>

<style scoped>
label {
  display: flex;
  gap: 7px;
  padding: 2px 0;
  cursor: pointer;
}

input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 2px 0 0;
}
</style>
