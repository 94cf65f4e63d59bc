<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted } from '../../engine/base/wording.ts';
import type { Finding } from '../../engine/simulate/finding.ts';
import CheckField from '../controls/CheckField.vue';
import ModalDialog from '../controls/ModalDialog.vue';

const props = defineProps<{ findings: Finding[] }>();
defineEmits<{ confirm: [] }>();
const isUnderstood = ref(false);

/** One crash goes on for many lines, and is listed once. */
const runs = computed(() => {
  const found: (Finding & { last: number })[] = [];
  for (const finding of props.findings) {
    const run = found.findLast(({ file, message }) => file === finding.file && message === finding.message);
    if (run && finding.line - run.last <= 1) run.last = finding.line;
    else found.push({ ...finding, last: finding.line });
  }
  return found;
});
</script>

<template>
  <ModalDialog :title="`Export with ${counted(findings.length, 'finding')}?`">
    <p>Run as it is, this program would spoil the part, or break a tool or the spindle.</p>
    <ul tabindex="0" aria-label="Findings">
      <li v-for="({ file, line, last, tool, message }, i) in runs" :key="i">
        {{ message }}
        <span class="muted"
          >{{ file }}, {{ last > line ? `lines ${line} to ${last}` : `line ${line}` }}, T{{ tool }}</span
        >
      </li>
    </ul>
    <CheckField
      label="I have read the findings, and want the files anyway"
      :value="isUnderstood"
      @change="isUnderstood = $event"
    />
    <template #buttons>
      <button class="primary" autofocus>Go back</button>
      <button type="button" :disabled="!isUnderstood" @click="$emit('confirm')">Export anyway</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
ul {
  max-height: 260px;
  padding: 8px 10px;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--danger-back);
}

li {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  padding: 2px 0;
  overflow-wrap: anywhere;
}
</style>
