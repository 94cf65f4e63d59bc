<script setup lang="ts">
// Asks for one click in the view. Pressed again, it gives up.
import { MousePointerClick } from '@lucide/vue';
import { computed, onUnmounted } from 'vue';
import { useView, type Picked, type PickRequest } from '../stores/view.ts';

const props = defineProps<{ what: PickRequest['what']; hint: string }>();
const emit = defineEmits<{ picked: [picked: Picked] }>();
const view = useView();
const isPicking = computed(() => view.picking?.hint === props.hint);

async function toggle(): Promise<void> {
  if (isPicking.value) return view.picking?.answer(undefined);
  const picked = await view.pick(props.what, props.hint);
  if (picked) emit('picked', picked);
}

onUnmounted(() => isPicking.value && view.picking?.answer(undefined));
</script>

<template>
  <button :aria-pressed="isPicking" @click="toggle"><MousePointerClick /><slot /></button>
</template>
