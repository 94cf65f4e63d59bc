import { expect, it } from 'vitest';
import { readQuantity, showTime } from '../../renderer/controls/quantity.ts';

it.each([
  ['6', 6],
  ['6,5', 6.5],
  [' -.5 mm', -0.5],
  ['0,125', 0.125],
  ['1/4"', 6.35],
  ['0.25 in', 6.35],
  ['1 1/2 inches', 38.1],
  ['1-1/2″', 38.1],
  ['2 cm', 20],
])('reads the length %s', (text, mm) => {
  expect(readQuantity(text, 'mm')).toBe(mm);
});

it.each([
  ['', 'mm', /such as 6/],
  ['6 feet', 'mm', /such as 6/],
  ['1/0', 'mm', /such as 6/],
  ['1.2.3', 'mm', /such as 6/],
  ['12,000', 'rpm', /12000 or 12\.000/],
  ['3 in', '°', /a number/],
])('refuses %j in %s', (text, unit, cure) => {
  expect(readQuantity(text, unit).cure).toMatch(cure);
});

it('shows times as a clock does', () => {
  expect([5, 59.6, 3725].map(showTime)).toEqual(['0:05', '1:00', '1:02:05']);
});
