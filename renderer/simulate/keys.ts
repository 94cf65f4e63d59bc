import { useTransport } from './transport.ts';

export const PLAYBACK_KEYS: { keys: string; label: string }[] = [
  { keys: 'Space', label: 'Play or pause' },
  { keys: '← →', label: 'One move back or on' },
  { keys: 'Shift+← Shift+→', label: 'One operation back or on' },
  { keys: 'Home End', label: 'To the start or the end' },
  { keys: '[ ]', label: 'Slower or faster' },
];

/** Whether the control that has the focus has its own use for a key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('input[type=text], select, textarea')) return true;
  if (key === ' ') return target.matches('button, input[type=checkbox], summary');
  return key.length > 1 && target.matches('input[type=range]');
}

export function runPlaybackKey(event: KeyboardEvent): void {
  const { key, shiftKey, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  if (ctrlKey || metaKey || altKey || defaultPrevented || isTaken(event) || document.querySelector('dialog[open]'))
    return;
  const transport = useTransport();
  const step = shiftKey ? transport.stepOperation : transport.stepMove;
  const actions: Record<string, (() => void) | undefined> = {
    ' ': () => event.repeat || transport.toggle(),
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    Home: () => transport.goTo({ time: 0 }),
    End: () => transport.goTo({ time: transport.duration }),
    '[': () => transport.stepSpeed(-1),
    ']': () => transport.stepSpeed(1),
  };
  if (!actions[key] || !transport.duration) return;
  event.preventDefault();
  actions[key]();
}
