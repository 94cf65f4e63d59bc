import { InputError } from '../engine/base/errors.ts';
import { Gpu } from '../engine/kernels/gpu/gpu.ts';
import { driversAreNamed, findSwiftShader, hasGraphicsHardware, loadVulkan } from './vulkan.ts';

/** Dawn lasts only as long as the object that `create` returns, so each adapter and device holds on to its own. */
const instances = new WeakMap<GPUAdapter | GPUDevice, GPU | undefined>();

async function requestAdapter(): Promise<GPUAdapter | undefined> {
  const { create } = await import('webgpu');
  const instance = create([]);
  const adapter = await instance.requestAdapter({ powerPreference: 'high-performance' });
  if (adapter) instances.set(adapter, instance);
  return adapter ?? undefined;
}

/** Dawn writes its own complaints to standard error, so on Linux it is not asked where it is sure to find nothing. */
async function findAdapter(softwareWillDo: boolean): Promise<GPUAdapter | undefined> {
  if (process.platform !== 'linux') return requestAdapter();
  const hardware = hasGraphicsHardware();
  if (!(hardware || softwareWillDo) || !loadVulkan()) return undefined;
  if (driversAreNamed()) return requestAdapter();
  const adapter = hardware ? await requestAdapter() : undefined;
  const swiftShader = findSwiftShader();
  if (adapter || !softwareWillDo || !swiftShader) return adapter;
  process.env.VK_ICD_FILENAMES = swiftShader;
  return requestAdapter();
}

async function openAdapter(adapter: GPUAdapter): Promise<Gpu> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
  instances.set(device, instances.get(adapter));
  return new Gpu(device);
}

const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error)).split('\n')[0];

/** A GPU that is real hardware, if there is one: a GPU in software is slower than the CPU's own kernels. */
export async function openHardwareGpu(warn: (message: string) => void): Promise<Gpu | undefined> {
  const adapter = await findAdapter(false).catch(() => undefined);
  if (!adapter || adapter.info.isFallbackAdapter) return undefined;
  return openAdapter(adapter).catch((error: unknown) => {
    warn(`The GPU would not open (${causeOf(error)}). Carrying on with the CPU.`);
    return undefined;
  });
}

/** A GPU in hardware or else in software. */
export async function openAnyGpu(): Promise<Gpu> {
  try {
    const adapter = await findAdapter(true);
    if (adapter) return await openAdapter(adapter);
  } catch (cause) {
    throw new InputError(`--device gpu: the GPU would not open (${causeOf(cause)}). Use --device cpu.`, { cause });
  }
  throw new InputError('--device gpu: no GPU was found. Install its driver, or use --device cpu.');
}
