<script setup lang="ts">
import { computed, type Component } from 'vue';
import { useWindow, type Selection } from '../stores/window.ts';

const props = defineProps<{
  row: Selection;
  icon: Component;
  label: string;
  detail?: string;
  tone?: string;
  nested?: boolean;
}>();
const ui = useWindow();
const isSelected = computed(() => JSON.stringify(ui.selection) === JSON.stringify(props.row));
</script>

<template>
  <button
    type="button"
    class="tree-row"
    :class="[tone, { nested }]"
    :aria-current="isSelected || undefined"
    :title="label"
    @click="ui.select(row)"
  >
    <component :is="icon" />
    <span class="label">{{ label }}</span>
    <span class="detail">{{ detail }}</span>
  </button>
</template>

<style scoped>
button {
  gap: 7px;
  width: 100%;
  min-height: 26px;
  padding: 0 8px;
  border: 0;
  background: none;
}

button[aria-current],
button[aria-current]:hover:enabled {
  background: var(--selected);
}

.nested {
  padding-left: 20px;
}

svg {
  color: var(--tone, var(--muted));
}

.label {
  flex: 1;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
}

.detail {
  color: var(--muted);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

.ready {
  --tone: var(--good);
}

.stale {
  --tone: var(--caution);
}

.danger {
  --tone: var(--danger);
}

.stale .detail,
.danger .detail {
  color: var(--tone);
}

.empty .label,
.disabled .label {
  color: var(--muted);
}

.disabled .label {
  text-decoration: line-through;
}
</style>
