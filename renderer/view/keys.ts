import type { Vector } from '../../engine/geometry/vector.ts';

/** The sides of the view cube, in the order of the keys 1 to 6. */
export const SIDES: { name: string; side: Vector }[] = [
  { name: 'Top', side: [0, 0, 1] },
  { name: 'Bottom', side: [0, 0, -1] },
  { name: 'Front', side: [0, -1, 0] },
  { name: 'Back', side: [0, 1, 0] },
  { name: 'Left', side: [-1, 0, 0] },
  { name: 'Right', side: [1, 0, 0] },
];

export const VIEW_KEYS: { keys: string; label: string }[] = [
  { keys: 'F', label: 'Fit' },
  { keys: '0', label: 'Home view' },
  { keys: '1 to 6', label: 'Top, bottom, front, back, left, right' },
  { keys: '+ −', label: 'Zoom' },
  { keys: 'O', label: 'Orthographic or perspective' },
  { keys: 'E', label: 'Feature edges' },
  { keys: 'Drag, or ← ↑ → ↓', label: 'Orbit' },
  { keys: 'Shift+drag, or Shift+← ↑ → ↓', label: 'Pan' },
  { keys: 'Enter', label: 'Pick at the crosshair' },
  { keys: 'Esc', label: 'Stop picking' },
];
