import type { Host } from '../../protocol/calls.ts';
import type { Bridge } from '../../protocol/wire.ts';
import { browserHost } from './browser-host.ts';
import { electronHost } from './electron-host.ts';

const { umbra: bridge } = window as { umbra?: Bridge };

export const host: Host = bridge ? electronHost(bridge) : browserHost();
