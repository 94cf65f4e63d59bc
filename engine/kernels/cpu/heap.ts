import { InputError } from '../../base/errors.ts';

const PAGE = 65536;
/** A cache line, so that threads writing to different blocks do not slow each other. */
const ALIGNMENT = 64;

/** The part of WebAssembly.Memory that the heap needs. It is shared, so views stay valid as it grows. */
export interface SharedMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

interface NumbersType<T extends Numbers> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** Hands out the kernels' memory, first fit. Only the thread that owns it allocates. */
export class Heap {
  /** Free stretches in address order; the last runs to the end of the address space. Address 0 means "none". */
  private readonly gaps = [{ start: ALIGNMENT, end: Infinity }];

  constructor(readonly memory: SharedMemory) {}

  /** Blocks that are freed together: `using blocks = heap.blocks()`. */
  blocks(): Blocks {
    return new Blocks(this);
  }

  take(bytes: number): { start: number; end: number } {
    const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
    const index = this.gaps.findIndex(({ start, end }) => end - start >= size);
    const gap = this.gaps[index];
    const block = { start: gap.start, end: gap.start + size };
    this.growTo(block.end);
    if (block.end === gap.end) this.gaps.splice(index, 1);
    else gap.start = block.end;
    return block;
  }

  give(block: { start: number; end: number }): void {
    let index = this.gaps.findIndex(({ start }) => start >= block.end);
    if (this.gaps[index].start === block.end) this.gaps[index].start = block.start;
    else this.gaps.splice(index, 0, { ...block });
    if (index > 0 && this.gaps[--index].end === block.start) {
      this.gaps[index].end = this.gaps.splice(index + 1, 1)[0].end;
    }
  }

  private growTo(end: number): void {
    const missing = end - this.memory.buffer.byteLength;
    if (missing <= 0) return;
    try {
      this.memory.grow(Math.ceil(missing / PAGE));
    } catch (cause) {
      throw new InputError('This needs more than the 4 GB that the kernels can use. Use a coarser step or mesh.', {
        cause,
      });
    }
  }
}

/** Arrays in the kernels' memory. An array's `byteOffset` is its address there. */
export class Blocks implements Disposable {
  private readonly taken: { start: number; end: number }[] = [];

  constructor(private readonly heap: Heap) {}

  /** Holds whatever was there before. Pages that nobody touches cost no real memory. */
  reserve<T extends Numbers>(type: NumbersType<T>, length: number): T {
    const block = this.heap.take(length * type.BYTES_PER_ELEMENT);
    this.taken.push(block);
    return new type(this.heap.memory.buffer, block.start, length);
  }

  filled<T extends Numbers>(type: NumbersType<T>, length: number, value = 0): T {
    const array = this.reserve(type, length);
    array.fill(value);
    return array;
  }

  copy<T extends Numbers>(type: NumbersType<T>, values: ArrayLike<number>): T {
    const array = this.reserve(type, values.length);
    array.set(values);
    return array;
  }

  [Symbol.dispose](): void {
    for (const block of this.taken.splice(0)) this.heap.give(block);
  }
}
