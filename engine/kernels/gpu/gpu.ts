import span from '../../../native-shaders/wgsl/span.wgsl?raw';

/** As in span.wgsl. */
const WORKGROUP = 64;
export const FAR = Math.fround(1e15);

// WebGPU's flags, which only a browser has as globals.
const MAP_READ = 0x1;
const COPY_SOURCE = 0x4;
const COPY_TARGET = 0x8;
const UNIFORM = 0x40;
const STORAGE = 0x80;

const ERROR_KINDS: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
/** WebGPU binds no empty buffer, and none shorter than one element of the kernel's array. */
const LEAST_BYTES = 256;

/** A device and its compiled kernels. */
export class Gpu {
  /** The largest buffer that a kernel can be given. */
  readonly mostBytes: number;
  private readonly pipelines = new Map<string, GPUComputePipeline>();

  constructor(readonly device: GPUDevice) {
    this.mostBytes = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
  }

  /** Buffers and dispatches that end together: `using work = gpu.work()`. */
  work(): GpuWork {
    return new GpuWork(this);
  }

  pipeline(source: string): GPUComputePipeline {
    let pipeline = this.pipelines.get(source);
    if (!pipeline) {
      const module = this.device.createShaderModule({ code: span + source });
      pipeline = this.device.createComputePipeline({ layout: 'auto', compute: { module, entryPoint: 'main' } });
      this.pipelines.set(source, pipeline);
    }
    return pipeline;
  }
}

/** WebGPU reports errors late and carries on with wrong numbers, so `read` throws for anything that went before it. */
export class GpuWork implements Disposable {
  private readonly buffers = new Set<GPUBuffer>();
  private readonly errors: Promise<{ message: string } | null>[] = [];

  constructor(private readonly gpu: Gpu) {}

  /** A storage buffer of zeros. */
  reserve(bytes: number): GPUBuffer {
    return this.create(bytes, STORAGE | COPY_SOURCE | COPY_TARGET);
  }

  /** A storage buffer that starts with these numbers. */
  upload(numbers: Float32Array | Int32Array | Uint32Array, bytes = numbers.byteLength): GPUBuffer {
    return this.fill(this.reserve(bytes), numbers);
  }

  /** Lets a buffer outlive this work, until it is collected or the device is closed. */
  keep(buffer: GPUBuffer): GPUBuffer {
    this.buffers.delete(buffer);
    return buffer;
  }

  /**
   * Runs the source's `main` for `items` items, with `buffers` at bindings 1 onward; it must use them all, and `span`.
   * The system resets a GPU that is busy for seconds, so at most `perSpan` items are submitted at a time.
   */
  dispatch(source: string, buffers: GPUBuffer[], items: number, perSpan: number): void {
    const { device } = this.gpu;
    const step = Math.max(1, Math.floor(Math.min(perSpan, WORKGROUP * device.limits.maxComputeWorkgroupsPerDimension)));
    const range = this.create(8, UNIFORM | COPY_TARGET);
    this.watch(() => {
      const pipeline = this.gpu.pipeline(source);
      const entries = [range, ...buffers].map((buffer, binding) => ({ binding, resource: { buffer } }));
      const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
      for (let first = 0; first < items; first += step) {
        const end = Math.min(items, first + step);
        this.fill(range, Uint32Array.of(first, end));
        const encoder = device.createCommandEncoder();
        const pass = encoder.beginComputePass();
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, group);
        pass.dispatchWorkgroups(Math.ceil((end - first) / WORKGROUP));
        pass.end();
        device.queue.submit([encoder.finish()]);
      }
    });
  }

  /** The buffer's first bytes, once every dispatch so far has ended. */
  async read(buffer: GPUBuffer, bytes: number): Promise<ArrayBuffer> {
    const { device } = this.gpu;
    const staging = this.create(bytes, MAP_READ | COPY_TARGET);
    this.watch(() => {
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(buffer, 0, staging, 0, bytes);
      device.queue.submit([encoder.finish()]);
    });
    const error = (await Promise.all(this.errors.splice(0))).find(Boolean);
    if (error) throw new Error(error.message);
    await staging.mapAsync(MAP_READ).catch((cause: unknown) => {
      throw new Error('the device was lost', { cause });
    });
    const copy = staging.getMappedRange().slice(0, bytes);
    staging.destroy();
    return copy;
  }

  [Symbol.dispose](): void {
    for (const buffer of this.buffers) buffer.destroy();
    this.buffers.clear();
  }

  private create(bytes: number, usage: number): GPUBuffer {
    const { device, mostBytes } = this.gpu;
    if (bytes > mostBytes) throw new Error(`${bytes} bytes are needed in one buffer, and it takes ${mostBytes}`);
    const buffer = this.watch(() => device.createBuffer({ size: Math.max(bytes, LEAST_BYTES), usage }));
    this.buffers.add(buffer);
    return buffer;
  }

  private fill(buffer: GPUBuffer, numbers: Float32Array | Int32Array | Uint32Array): GPUBuffer {
    // Dawn does not read from shared memory, such as the CPU kernels'.
    const own = numbers.buffer instanceof ArrayBuffer ? numbers : numbers.slice();
    this.watch(() => this.gpu.device.queue.writeBuffer(buffer, 0, own.buffer, own.byteOffset, own.byteLength));
    return buffer;
  }

  private watch<T>(step: () => T): T {
    const { device } = this.gpu;
    for (const kind of ERROR_KINDS) device.pushErrorScope(kind);
    try {
      return step();
    } finally {
      this.errors.push(...ERROR_KINDS.map(() => device.popErrorScope().catch((error: Error) => error)));
    }
  }
}
