import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Finders by role and name, as a screen reader would give them. */
export function controlsOf(page) {
  const byRole = (role, within) => (name) => within.getByRole(role, { name, exact: typeof name === 'string' });
  return {
    button: byRole('button', page),
    field: byRole('textbox', page),
    list: byRole('combobox', page),
    box: byRole('checkbox', page),
    row: byRole('button', page.getByRole('navigation', { name: 'Job' })),
    workspace: byRole('button', page.getByRole('navigation', { name: 'Workspaces' })),
  };
}

export async function typeInto(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

/** No serious finding by axe, and the Tab key visits every control that is in use. */
export async function expectAccessible(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);

  const count = await page.evaluate(() => {
    const within = document.querySelector('dialog[open]') ?? document;
    const controls = [
      ...within.querySelectorAll('button, input, select, canvas, [role=slider], [role=listbox]'),
    ].filter(
      (element) =>
        !element.disabled &&
        element.checkVisibility() &&
        !element.closest('[aria-hidden=true]') &&
        !(element.type === 'radio' && !element.checked),
    );
    globalThis.unvisited = new Set(controls);
    document.addEventListener('focusin', ({ target }) => globalThis.unvisited.delete(target));
    globalThis.unvisited.delete(document.activeElement);
    return controls.length;
  });
  const left = () => page.evaluate(() => [...globalThis.unvisited].map((element) => element.outerHTML.slice(0, 120)));
  for (let round = 0; round < 3 && (await left()).length; round++) {
    for (let i = 0; i <= count; i++) await page.keyboard.press('Tab');
  }
  expect(await left()).toEqual([]);
}
