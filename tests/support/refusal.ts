import { expect } from 'vitest';
import { InputError } from '../../engine/base/errors.ts';

/** The message of the InputError that `work` must throw, which is one line. */
export function refusal(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toContain('\n');
    return error.message;
  }
  throw new Error('The input was accepted.');
}
