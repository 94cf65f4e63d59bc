/** Told what long work is doing and the share done, from 0 to 1. It cancels the work by throwing. */
export type Progress = (share: number, doing?: string) => void;

export const noProgress: Progress = () => {};

/** The stretch of `progress` from one share to another, for a step that counts from 0 to 1 itself. */
export function stretchOf(progress: Progress, from: number, to: number, doing?: string): Progress {
  return (share, detail) => progress(from + (to - from) * share, detail ?? doing);
}
