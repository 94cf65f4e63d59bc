<script setup lang="ts">
import { counted } from '../../engine/base/wording.ts';
import type { Report } from '../../engine/report/report.ts';
import MessageBox from '../controls/MessageBox.vue';

defineProps<{ report: Report }>();
</script>

<template>
  <MessageBox v-if="report.findings.length" tone="danger">
    <strong>{{ counted(report.findings.length, 'finding') }}.</strong> This program would spoil the part or break
    something. Simulate shows where.
  </MessageBox>
  <MessageBox v-else tone="good"
    ><strong>Verified.</strong> The posted G-code was simulated with no gouge and no collision.</MessageBox
  >
  <MessageBox v-for="warning in report.warnings" :key="warning" tone="caution">{{ warning }}</MessageBox>
</template>
