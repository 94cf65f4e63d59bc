import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { ScheduledOperation } from '../../engine/pipeline/schedule.ts';
import type { OperationReport } from '../../engine/report/report.ts';
import { host } from '../host/host.ts';
import { useProject } from './project.ts';
import { useWindow } from './window.ts';

export type OperationState = 'disabled' | 'new' | 'stale' | 'empty' | 'ready';

/** Runs the planner, and says what is planned and what has gone stale. */
export const usePlanner = defineStore('planner', () => {
  const ui = useWindow();
  const project = useProject();
  const progress = ref<{ share: number; doing: string; isFirst: boolean }>();
  const report = computed(() => project.overview?.report);
  /** What has no result now had one before. */
  const isStale = computed(() => !!project.overview?.hasBeenPlanned && !progress.value?.isFirst);
  const canPlan = computed(() => !!project.overview?.survey && !progress.value);

  host.listen((event) => {
    if (event.kind === 'result') void project.refresh();
    if (event.kind === 'progress' && event.task === 'plan' && progress.value) {
      progress.value = { ...progress.value, share: event.share, doing: event.doing ?? progress.value.doing };
    }
  });

  async function plan(): Promise<void> {
    await project.settled();
    if (!canPlan.value) return;
    if (ui.workspace === 'prepare') ui.goTo('plan');
    ui.notices = [];
    progress.value = { share: 0, doing: 'starting', isFirst: !project.overview?.hasBeenPlanned };
    await ui.attempt(() => host.call('plan', {}));
    if (project.state) await project.refresh();
    progress.value = undefined;
  }

  function resultOf({ key }: ScheduledOperation): OperationReport | undefined {
    return key ? project.overview?.results[key] : undefined;
  }

  function stateOf(scheduled: ScheduledOperation): OperationState {
    const result = resultOf(scheduled);
    if (result) return result.feedLength ? 'ready' : 'empty';
    if (scheduled.operation.disabled) return 'disabled';
    return isStale.value ? 'stale' : 'new';
  }

  return {
    progress,
    report,
    isStale,
    canPlan,
    plan,
    cancel: () => ui.attempt(() => host.call('cancel', {})),
    resultOf,
    stateOf,
  };
});
