/** Triangles, moves or lines that one task of the window may take on. */
export const SLICE = 100_000;

/** Lets the window answer input. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
