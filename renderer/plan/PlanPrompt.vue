<script setup lang="ts">
// Stands in for a result that the job does not have yet.
import { Route } from '@lucide/vue';
import { usePlanner } from '../stores/planner.ts';
import { useProject } from '../stores/project.ts';

const project = useProject();
const planner = usePlanner();
</script>

<template>
  <p v-if="planner.progress" class="muted">Planning…</p>
  <p v-else-if="project.overview?.problem" class="muted">
    The job has a problem, shown over the view. Mend it, or undo the last edit.
  </p>
  <template v-else>
    <p v-if="project.overview?.hasBeenPlanned" class="muted">
      The job has changed since it was planned. Only the stale operations will be planned again.
    </p>
    <p v-else class="muted">
      Nothing is planned yet. Umbra will rough and finish with your tools, from large to small.
    </p>
    <button :disabled="!planner.canPlan" @click="planner.plan"><Route />Plan now</button>
  </template>
</template>
