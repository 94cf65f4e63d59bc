<script setup lang="ts">
import { useId } from 'vue';
import FieldRow from './FieldRow.vue';
import NumberInput from './NumberInput.vue';

defineProps<{
  label: string;
  hint?: string;
  value?: number;
  unit?: string;
  placeholder?: string;
  check?: (value: number) => string | undefined;
}>();
defineEmits<{ change: [value: number | undefined] }>();
const id = useId();
</script>

<template>
  <FieldRow :label :hint :input-id="id">
    <NumberInput :input-id="id" :value :unit :placeholder :check @change="$emit('change', $event)" />
  </FieldRow>
</template>
