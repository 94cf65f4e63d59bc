// The colours of the stock being cut, for the shader and the legends alike. All suit colour-blind eyes.

/** After Paul Tol's schemes, ordered so that neighbours differ most. */
export const OPERATION_COLOURS = [
  '#4f86c6',
  '#ee8866',
  '#44bb99',
  '#b8508c',
  '#ddcc55',
  '#7fd0ee',
  '#ee6677',
  '#8a9a2b',
  '#ffaabb',
  '#6a55b5',
  '#bfe3b4',
  '#227744',
];

/** From no stock left to REMAINING_REACH, evenly spaced in the square root of the thickness. */
export const REMAINING_COLOURS = ['#eef0dc', '#9bd4c0', '#48a9cc', '#3a62b8'];
export const GOUGE_COLOUR = '#e0391b';
/** What no tool has touched. */
export const UNCUT_COLOUR = '#a3adba';

export function operationColour(index: number): string {
  return OPERATION_COLOURS[index % OPERATION_COLOURS.length];
}
