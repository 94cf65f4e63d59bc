<script setup lang="ts">
import { computed } from 'vue';
import { useWindow } from '../stores/window.ts';
import OperationForm from './OperationForm.vue';
import { operationsOf } from './operations.ts';
import PlanSummary from './PlanSummary.vue';

const ui = useWindow();
const place = computed(() => (ui.selection.kind === 'operation' ? ui.selection : undefined));
const scheduled = computed(() => place.value && operationsOf(place.value.setup)[place.value.operation]);
</script>

<template>
  <OperationForm v-if="place && scheduled" :key="`${place.setup} ${place.operation}`" :place :scheduled />
  <PlanSummary v-else />
</template>
