// Moves the camera by pointer, wheel and keys.
import { transformPoint } from '../../engine/geometry/transform.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import { useView } from '../stores/view.ts';
import { bearingFrom, HOME, orbited, panned, pointAt, zoomed, type Pixel } from './camera.ts';
import { SIDES } from './keys.ts';
import type { Viewer } from './viewer.ts';

/** A press that strays less than this is a click. */
const CLICK_PIXELS = 4;
const DEGREES_PER_PIXEL = 0.4;
const KEY_STEPS = { degrees: 10, pixels: 12, zoom: 1.25 };
const ARROWS: Record<string, Pixel | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Follows a press until its release: the left button orbits, and the others or Shift pan. */
export function followPress(viewer: Viewer, press: PointerEvent, onClick: (pixel: Pixel) => void): void {
  const element = press.currentTarget as HTMLElement;
  const listening = new AbortController();
  const { signal } = listening;
  let last = press;
  element.setPointerCapture(press.pointerId);
  const move = (event: PointerEvent): void => {
    const [x, y] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (event.pointerId !== press.pointerId || (last === press && Math.hypot(x, y) < CLICK_PIXELS)) return;
    last = event;
    const pose = viewer.pose.value;
    const pans = press.button !== 0 || event.shiftKey;
    viewer.move(pans ? panned(pose, [x, y]) : orbited(pose, -x * DEGREES_PER_PIXEL, y * DEGREES_PER_PIXEL));
  };
  const release = (event: PointerEvent): void => {
    listening.abort();
    if (event.type === 'pointerup' && last === press && !press.button) onClick(viewer.pixelUnder(press));
  };
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', release, { signal });
  element.addEventListener('pointercancel', release, { signal });
}

/** `under` is the point of the model under the pointer, if any: zooming then closes on that surface. */
export function zoomByWheel(viewer: Viewer, event: WheelEvent, under: Vector | undefined): void {
  const pose = viewer.pose.value;
  const pixels = event.deltaY * (event.deltaMode ? 32 : 1);
  const anchor = under ? transformPoint(viewer.upright.value, under) : pointAt(pose, viewer.pixelUnder(event));
  // A pinch on a touchpad arrives as small steps of the wheel with Ctrl.
  viewer.move(zoomed(pose, Math.exp(Math.max(-0.5, Math.min(0.5, -pixels / (event.ctrlKey ? 100 : 600)))), anchor));
}

export function goHome(viewer: Viewer): void {
  viewer.move(HOME);
  viewer.fit();
}

export function lookFrom(viewer: Viewer, side: Vector): void {
  viewer.move(bearingFrom(side));
  viewer.fit();
}

export function zoomByStep(viewer: Viewer, steps: number): void {
  viewer.move(zoomed(viewer.pose.value, KEY_STEPS.zoom ** steps));
}

/** For when the view itself has the focus. Returns whether the key was an arrow. */
export function runArrow(viewer: Viewer, { key, shiftKey }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (!arrow) return false;
  const [pose, [x, y], { pixels, degrees }] = [viewer.pose.value, arrow, KEY_STEPS];
  viewer.move(shiftKey ? panned(pose, [-x * pixels, -y * pixels]) : orbited(pose, -x * degrees, y * degrees));
  return true;
}

/** The single keys, which work wherever nothing is being typed. */
export function runViewKey(viewer: Viewer, event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches('input[type=text], select, textarea');
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
  const view = useView();
  const actions: Record<string, (() => unknown) | undefined> = {
    ...Object.fromEntries(SIDES.map(({ side }, i) => [i + 1, () => lookFrom(viewer, side)])),
    0: () => goHome(viewer),
    f: () => viewer.fit(),
    o: () => (view.isOrthographic = !view.isOrthographic),
    e: () => (view.showsEdges = !view.showsEdges),
    '+': () => zoomByStep(viewer, 1),
    '=': () => zoomByStep(viewer, 1),
    '-': () => zoomByStep(viewer, -1),
    escape: () => view.picking?.answer(undefined),
  };
  actions[event.key.toLowerCase()]?.();
}
