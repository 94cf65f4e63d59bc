// On Linux, WebGPU runs on Vulkan: a loader library, and a driver for the hardware or one in software.
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

const LOADER = 'libvulkan.so.1';
/** Linux's flag that keeps a library loaded after it is closed. */
const RTLD_NODELETE = 0x1000;
/** The kernel's graphics drivers, NVIDIA's own, and Windows's under WSL. */
const GPU_NODES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];
const CHROMIUM_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];

/** Node refuses a library that is no addon, but only once it is loaded; Dawn then finds it by its name. */
function load(library: string): boolean {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
    return true;
  } catch (error) {
    return error instanceof Error && error.message.includes('did not self-register');
  }
}

/** The manifest of the SwiftShader driver that comes with Chromium, where that is installed. */
export function findSwiftShader(): string | undefined {
  return CHROMIUM_FOLDERS.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find(existsSync);
}

/** Loads the system's Vulkan loader, or else Chromium's. */
export function loadVulkan(): boolean {
  if (load(LOADER)) return true;
  const swiftShader = findSwiftShader();
  return swiftShader !== undefined && load(join(dirname(swiftShader), LOADER));
}

export function hasGraphicsHardware(): boolean {
  return GPU_NODES.some(existsSync);
}

/** Whether the user has told the loader which drivers to use. */
export function driversAreNamed(): boolean {
  return Boolean(process.env.VK_ICD_FILENAMES || process.env.VK_DRIVER_FILES);
}
