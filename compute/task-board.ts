import type { KernelFunction } from './kernel-modules.ts';

// The words of the board. Doubles for the kernel's values follow them.
const UNCLAIMED = 0;
const UNFINISHED = 1;
const TASKS = 2;
const KERNEL = 3;
const VALUE_COUNT = 4;
const FAILED = 5;
const WORDS = 16;
const MOST_VALUES = 24;

/** Looks before sleeping: some tens of microseconds, which is less than being woken costs. */
const SPINS = 20_000;

/** Shared memory through which one thread hands a kernel's tasks to the others, and works on them itself. */
export class TaskBoard {
  private readonly words: Int32Array;
  private readonly values: Float64Array;

  constructor(
    private readonly kernels: KernelFunction[],
    readonly buffer = new SharedArrayBuffer(4 * WORDS + 8 * MOST_VALUES),
  ) {
    this.words = new Int32Array(buffer, 0, WORDS);
    this.values = new Float64Array(buffer, 4 * WORDS);
  }

  /** Returns when every task has ended: true unless one of them trapped. */
  run(kernel: number, tasks: number, values: number[]): boolean {
    const { words } = this;
    this.values.set(values);
    words[TASKS] = words[UNFINISHED] = tasks;
    words[KERNEL] = kernel;
    words[VALUE_COUNT] = values.length;
    words[FAILED] = 0;
    Atomics.store(words, UNCLAIMED, tasks);
    Atomics.notify(words, UNCLAIMED);
    this.work();
    for (let left; (left = Atomics.load(words, UNFINISHED)) > 0;) this.waitWhile(UNFINISHED, left);
    return !words[FAILED];
  }

  /** A worker's whole life. */
  serve(): never {
    for (;;) {
      this.waitWhile(UNCLAIMED, 0);
      this.work();
    }
  }

  private work(): void {
    const { words } = this;
    for (let left; (left = Atomics.load(words, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(words, UNCLAIMED, left, left - 1) !== left) continue;
      // Read only after the claim: until this task ends, the board cannot be given another kernel.
      const values = [words[TASKS] - left];
      for (let i = 0; i < words[VALUE_COUNT]; i++) values.push(this.values[i]);
      try {
        this.kernels[words[KERNEL]](...values);
      } catch {
        Atomics.store(words, FAILED, 1);
      }
      if (Atomics.sub(words, UNFINISHED, 1) === 1) Atomics.notify(words, UNFINISHED);
    }
  }

  private waitWhile(word: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.words, word) !== value) return;
    Atomics.wait(this.words, word, value);
  }
}
