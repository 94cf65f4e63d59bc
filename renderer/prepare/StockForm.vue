<script setup lang="ts">
import { Box, Cylinder, Expand, FileBox } from '@lucide/vue';
import { computed } from 'vue';
import { figure } from '../../engine/base/wording.ts';
import { sizeOf } from '../../engine/geometry/box.ts';
import type { StockEntry } from '../../engine/job/schema.ts';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import { host } from '../host/host.ts';
import { useWindow } from '../stores/window.ts';
import { viewer } from '../view/viewer.ts';
import BarFields from './BarFields.vue';
import BlockFields from './BlockFields.vue';
import { editStock } from './edit-work.ts';
import { barRound, blockRound, boxEntry, contains } from './stock-fitting.ts';
import StockHandles from './StockHandles.vue';
import { showSize } from './wording.ts';
import type { Work } from './zero-places.ts';

const props = defineProps<{ stock?: StockEntry; work: Work }>();
const ui = useWindow();
const FORMS = { Margin: Expand, Box, Cylinder, Mesh: FileBox };
type Form = keyof typeof FORMS;
const form = computed((): Form => {
  const { model, cylinder, min, max } = props.stock ?? {};
  return model ? 'Mesh' : cylinder ? 'Cylinder' : min || max ? 'Box' : 'Margin';
});
const usualMargin = computed(() => {
  const { part } = props.work;
  return figure(Number((part.min[0] - (blockRound(part) ?? part).min[0]).toPrecision(2)));
});

function checkMargin(margin: number): string | undefined {
  if (margin < 0) return 'Use at least 0.';
  return blockRound(props.work.part, margin) ? undefined : margin ? 'That makes too long a block.' : 'Use more than 0.';
}

async function chooseMesh(): Promise<void> {
  const model = await ui.attempt(async () => {
    const [ticket] = await host.choose('stock');
    return ticket && host.call('attach', { ticket });
  });
  if (model) await editStock('mesh stock', () => ({ model }));
}

async function choose(chosen: Form): Promise<void> {
  if (chosen === form.value) return;
  if (chosen === 'Mesh') return chooseMesh();
  await editStock(`${chosen.toLowerCase()} stock`, (entry, { stock, part }, points) => {
    if (chosen === 'Margin') return undefined;
    if (chosen === 'Cylinder') return { cylinder: barRound(points) };
    return boxEntry(!entry?.cylinder && contains(stock, part) ? stock : (blockRound(part) ?? part));
  });
}
</script>

<template>
  <PanelSection title="Stock">
    <div class="forms" role="group" aria-label="Form of stock">
      <button v-for="(icon, name) in FORMS" :key="name" :aria-pressed="form === name" @click="choose(name)">
        <component :is="icon" />{{ name }}
      </button>
    </div>
    <BarFields v-if="stock?.cylinder" :bar="stock.cylinder" :work />
    <BlockFields v-else-if="form === 'Box'" :work />
    <template v-else>
      <NumberField
        v-if="form === 'Margin'"
        label="On every side"
        unit="mm"
        :placeholder="usualMargin"
        :value="stock?.margin"
        :check="checkMargin"
        @change="(margin) => editStock('margin', () => (margin === undefined ? undefined : { margin }))"
      />
      <dl class="facts">
        <template v-if="stock?.model">
          <dt>Model</dt>
          <dd>{{ stock.model }}</dd>
        </template>
        <dt>Size</dt>
        <dd>{{ showSize(sizeOf(work.stock)) }}</dd>
      </dl>
    </template>
    <template v-if="form === 'Mesh'">
      <button @click="chooseMesh">Choose another mesh…</button>
      <p class="muted">
        A closed mesh, such as a casting, drawn in the part's units and place. It turns with the part.
      </p>
    </template>
    <p v-else class="muted">Or drag the handles in the view.</p>
  </PanelSection>
  <Teleport v-if="viewer && form !== 'Mesh'" to="#view-overlay" defer>
    <StockHandles :viewer :stock :work />
  </Teleport>
</template>

<style scoped>
.forms {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 6px;
  margin-bottom: 4px;
}

.forms button {
  flex-direction: column;
  gap: 3px;
  padding: 8px 0 5px;
  font-size: 12px;
}
</style>
