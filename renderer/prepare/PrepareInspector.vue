<script setup lang="ts">
import PanelSection from '../controls/PanelSection.vue';
</script>

<template>
  <PanelSection title="Prepare" />
</template>
