// The level line along which the tip slides, and its frame: u runs along it, v to its left, and h up from it.
import { Flank } from './flank';

export let flank = changetype<Flank>(0);
export let alongX: f64 = 0;
export let alongY: f64 = 0;
/** The v of the line in the part's own frame, turned; u has no offset. */
export let lineV: f64 = 0;
export let lineZ: f64 = 0;

export function setCutter(address: usize): void {
  flank = changetype<Flank>(address);
}

export function setLine(x: f64, y: f64, z: f64, directionX: f64, directionY: f64): void {
  alongX = directionX;
  alongY = directionY;
  lineV = y * directionX - x * directionY;
  lineZ = z;
}
