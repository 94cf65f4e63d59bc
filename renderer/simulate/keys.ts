export const PLAYBACK_KEYS: { keys: string; label: string }[] = [{ keys: 'Space', label: 'Play or pause' }];
