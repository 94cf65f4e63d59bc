import { defineConfig } from 'vitest/config';

// Generous limits that only stop a hang: speed is measured by `npm run bench`.
const limits = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...limits, name: 'unit', include: ['tests/**/*.test.ts'], exclude: ['tests/field/**'] } },
      { test: { ...limits, name: 'field', include: ['tests/field/**/*.test.ts'] } },
    ],
  },
});
