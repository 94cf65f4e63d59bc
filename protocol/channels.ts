/** Electron's channels between the preload script and the main process. */
export const CHANNELS = { request: 'umbra:request', message: 'umbra:message', admit: 'umbra:admit' } as const;
