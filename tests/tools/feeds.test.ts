import { expect, test } from 'vitest';
import { feedsFor, materialNamed, MATERIALS, SPINDLE_CAP } from '../../engine/tools/feeds.ts';
import { TOOL_SHAPES } from '../../engine/tools/tool.ts';

const tool = (fields) => ({ shape: 'flat', diameter: 10, flutes: 4, ...fields });

test('speed is surface speed over circumference, and feed is speed × flutes × chip load', () => {
  // 80 m/min and 0.04 mm a tooth.
  expect(feedsFor(tool(), 'mild-steel')).toEqual({ rpm: 2546, feed: 407, plunge: 122, ramp: 204 });
});

test('what a tool states is kept, and the rest follows it', () => {
  expect(feedsFor(tool({ feeds: { rpm: 1000 } }), 'mild-steel')).toEqual({
    rpm: 1000,
    feed: 160,
    plunge: 48,
    ramp: 80,
  });
  expect(feedsFor(tool({ feeds: { feed: 100, ramp: 7 } }), 'mild-steel')).toEqual({
    rpm: 2546,
    feed: 100,
    plunge: 30,
    ramp: 7,
  });
});

test.each(MATERIALS)('every tool gets usable values in %s', (material) => {
  for (const shape of TOOL_SHAPES) {
    for (const diameter of [0.01, 0.5, 6, 80]) {
      const { rpm, feed, plunge, ramp } = feedsFor(tool({ shape, diameter }), material);
      expect(rpm).toBeLessThanOrEqual(SPINDLE_CAP);
      expect(Math.min(rpm, plunge, ramp)).toBeGreaterThanOrEqual(1);
      expect(Math.max(plunge, ramp)).toBeLessThanOrEqual(feed);
    }
  }
});

test('materials are known by their usual names', () => {
  const names = ['Aluminum', 'mild steel', 'Stainless Steel', 'MDF', 'constructor'];
  expect(names.map(materialNamed)).toEqual(['aluminium', 'mild-steel', 'stainless', 'mdf', undefined]);
});
