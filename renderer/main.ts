import '@fontsource-variable/inter/wght.css';
import './theme.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { z } from 'zod';
import AppWindow from './shell/AppWindow.vue';

// Zod would try `new Function`, which the content security policy reports.
z.config({ jitless: true });
createApp(AppWindow).use(createPinia()).mount('#app');
