<script setup lang="ts">
import { ref, useId, watchEffect } from 'vue';
import FieldRow from './FieldRow.vue';
import { undoTyping } from './typing.ts';

const props = defineProps<{
  label: string;
  value?: string;
  placeholder?: string;
  /** Returns the cure for a text that will not do. */
  check?: (value: string | undefined) => string | undefined;
}>();
const emit = defineEmits<{ change: [value: string | undefined] }>();
const id = useId();
const text = ref('');
const cure = ref<string>();

function reset(): void {
  [text.value, cure.value] = [props.value ?? '', undefined];
}
watchEffect(reset);

function commit(): void {
  const value = text.value.trim() || undefined;
  cure.value = props.check?.(value);
  if (!cure.value) emit('change', value);
}
</script>

<template>
  <FieldRow :label :input-id="id">
    <div>
      <input
        :id
        v-model="text"
        type="text"
        autocomplete="off"
        spellcheck="false"
        :placeholder
        :aria-invalid="!!cure"
        :aria-describedby="cure && `${id}-cure`"
        @change="commit"
        @keydown.esc="reset"
        @keydown="undoTyping($event, text === (value ?? ''), reset)"
      />
      <p v-if="cure" :id="`${id}-cure`" role="alert">{{ cure }}</p>
    </div>
  </FieldRow>
</template>

<style scoped>
p {
  color: var(--danger);
  font-size: 12px;
}
</style>
