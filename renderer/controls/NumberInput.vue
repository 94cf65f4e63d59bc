<script setup lang="ts">
// A number that is reported on Enter or on leaving the field, never half typed. Escape puts it back.
import { ref, useId, watch } from 'vue';
import { readQuantity, showNumber } from './quantity.ts';
import { undoTyping } from './typing.ts';

const props = defineProps<{
  value?: number;
  /** Shown in the field. With "mm", lengths may be typed in other units. */
  unit?: string;
  /** What an empty field means. Without it, the field may not be left empty. */
  placeholder?: string;
  /** Returns the cure for a value that will not do. */
  check?: (value: number) => string | undefined;
  inputId?: string;
  name?: string;
  prefix?: string;
}>();
const emit = defineEmits<{ change: [value: number | undefined] }>();
const text = ref('');
const cure = ref<string>();
const cureId = useId();
const shown = (): string => (props.value === undefined ? '' : showNumber(props.value));

function reset(): void {
  [text.value, cure.value] = [shown(), undefined];
}

function commit(): void {
  const value =
    !text.value.trim() && props.placeholder !== undefined ? undefined : readQuantity(text.value, props.unit);
  cure.value = typeof value === 'object' ? value.cure : value === undefined ? undefined : props.check?.(value);
  if (typeof value === 'object' || cure.value) return;
  if (value === props.value) reset();
  else emit('change', value);
}

watch(() => props.value, reset, { immediate: true });
</script>

<template>
  <div class="number">
    <span v-if="prefix" class="prefix" aria-hidden="true">{{ prefix }}</span>
    <input
      :id="inputId"
      v-model="text"
      type="text"
      autocomplete="off"
      spellcheck="false"
      :placeholder
      :aria-label="name"
      :aria-invalid="!!cure"
      :aria-describedby="cure && cureId"
      :style="{ paddingLeft: prefix && '20px', paddingRight: unit && !prefix ? `${unit.length * 8 + 12}px` : '2px' }"
      @change="commit"
      @keydown.esc="reset"
      @keydown="undoTyping($event, text === shown(), reset)"
    />
    <span v-if="unit && !prefix" class="unit" aria-hidden="true">{{ unit }}</span>
    <p v-if="cure" :id="cureId" role="alert">{{ cure }}</p>
  </div>
</template>

<style scoped>
.number {
  position: relative;
  min-width: 0;
}

span {
  position: absolute;
  top: 5px;
  color: var(--muted);
  font-size: 12px;
  pointer-events: none;
}

.unit {
  right: 7px;
}

.prefix {
  left: 7px;
}

p {
  color: var(--danger);
  font-size: 12px;
}
</style>
