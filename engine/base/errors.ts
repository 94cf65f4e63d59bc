/** Something the user gave us cannot be used. The message names the file, the field or line, and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
