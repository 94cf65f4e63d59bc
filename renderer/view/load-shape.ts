import { shallowReactive } from 'vue';
import { host } from '../host/host.ts';
import { Shape } from './shape.ts';

type Subject = 'part' | 'stock';

const loading: Partial<Record<Subject, { key: string; shape: Promise<Shape> }>> = {};
const loaded = shallowReactive<Partial<Record<Subject, { key: string; shape: Shape }>>>({});

async function fetchShape(of: Subject, key: string): Promise<Shape> {
  try {
    const shape = new Shape(await host.call('shape', { of }));
    if (loading[of]?.key === key) loaded[of] = { key, shape };
    return shape;
  } catch (error) {
    if (loading[of]?.key === key) loading[of] = undefined;
    throw error;
  }
}

/** The part or the stock as the host has it now. `key` is the overview's, and saves fetching it twice. */
export function loadShape(of: Subject, key: string): Promise<Shape> {
  if (loading[of]?.key !== key) loading[of] = { key, shape: fetchShape(of, key) };
  return loading[of].shape;
}

/** It is reactive. */
export function loadedShape(of: Subject, key: string): Shape | undefined {
  return loaded[of]?.key === key ? loaded[of].shape : undefined;
}
