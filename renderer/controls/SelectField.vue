<script setup lang="ts" generic="Value extends string | number | undefined">
import { useId } from 'vue';
import FieldRow from './FieldRow.vue';

const props = defineProps<{
  label: string;
  hint?: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
}>();
const emit = defineEmits<{ change: [value: Value] }>();
const id = useId();

function choose(event: Event): void {
  emit('change', props.options[(event.target as HTMLSelectElement).selectedIndex].value);
}
</script>

<template>
  <FieldRow :label :hint :input-id="id">
    <select :id @change="choose">
      <option
        v-for="option in options"
        :key="String(option.value)"
        :value="option.value ?? ''"
        :selected="option.value === value"
      >
        {{ option.label }}
      </option>
    </select>
  </FieldRow>
</template>
