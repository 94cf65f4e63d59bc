export const CONTEXT_OPTIONS = { alpha: true, antialias: true, stencil: false };

function newDrawing(): OffscreenCanvas {
  const drawing = new OffscreenCanvas(1, 1);
  drawing.getContext('webgl2', CONTEXT_OPTIONS);
  return drawing;
}

/** Made as the app starts, since a context can take a fifth of a second where there is no graphics card. */
const ready = [newDrawing()];

/** A canvas to draw on out of sight: the page would wait for each frame of a canvas of its own. */
export function takeDrawing(): OffscreenCanvas {
  return ready.pop() ?? newDrawing();
}
