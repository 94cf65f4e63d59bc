<script setup lang="ts">
import { ref, useId, watchEffect } from 'vue';
import FieldRow from './FieldRow.vue';

const props = defineProps<{ label: string; value?: string; placeholder?: string }>();
defineEmits<{ change: [value: string | undefined] }>();
const id = useId();
const text = ref('');
watchEffect(() => (text.value = props.value ?? ''));
</script>

<template>
  <FieldRow :label :input-id="id">
    <input
      :id
      v-model="text"
      type="text"
      autocomplete="off"
      spellcheck="false"
      :placeholder
      @change="$emit('change', text.trim() || undefined)"
    />
  </FieldRow>
</template>
