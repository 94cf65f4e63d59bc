<script setup lang="ts">
import { CircleCheck, OctagonAlert, TriangleAlert } from '@lucide/vue';

defineProps<{ tone: 'good' | 'caution' | 'danger' }>();
const ICONS = { good: CircleCheck, caution: TriangleAlert, danger: OctagonAlert };
</script>

<template>
  <div class="message" :class="tone">
    <component :is="ICONS[tone]" />
    <div><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.message {
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--back);
}

.message > div {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.message > svg {
  margin-top: 1px;
  color: var(--tone);
}

.good {
  --tone: var(--good);
  --back: var(--sunken);
}

.caution {
  --tone: var(--caution);
  --back: var(--caution-back);
}

.danger {
  --tone: var(--danger);
  --back: var(--danger-back);
}
</style>
