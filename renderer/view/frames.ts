import { ref } from 'vue';
import { breathe } from '../controls/slices.ts';

/**
 * Says when to draw. Without a graphics card a large scene takes seconds, and any call that needs an answer or room
 * from the GPU would stop the window until then. So frames and large uploads wait for the last frame to be finished.
 */
export class Frames {
  /** A frame is due, or is being drawn. */
  readonly isBusy = ref(false);
  private isDue = false;
  private holds = 0;
  private request = 0;
  private isResized = false;
  private isUnshown = false;
  private fence: WebGLSync | null = null;

  /** `draw` returns whether its frame is heavy enough to wait for. `show` puts a finished frame on the page. */
  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly draw: () => boolean,
    private readonly show: () => void,
  ) {}

  ask(): void {
    this.isDue = this.isBusy.value = true;
    this.request ||= requestAnimationFrame(() => this.tick());
  }

  /** Changing the canvas's size waits for the GPU, so the next frame first lets it finish all that it has been given. */
  noteResize(): void {
    this.isResized = true;
  }

  /** Runs `upload` once the GPU is idle, and draws nothing until it has ended. */
  async between(upload: () => Promise<void> | void): Promise<void> {
    this.holds++;
    try {
      await this.idle();
      await upload();
    } finally {
      this.holds--;
    }
  }

  /** Resolves, always in a later task, once the GPU has finished all that it has been given. */
  async idle(): Promise<void> {
    this.fence ??= this.gl.fenceSync(this.gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.gl.flush();
    do await breathe();
    while (this.isDrawing());
  }

  stop(): void {
    cancelAnimationFrame(this.request);
  }

  private isDrawing(): boolean {
    const { gl, fence } = this;
    if (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return true;
    if (this.isUnshown) this.show();
    this.isUnshown = false;
    gl.deleteSync(fence);
    this.fence = null;
    return false;
  }

  private drawNow(): boolean {
    this.isDue = false;
    this.isUnshown = this.draw();
    if (!this.isUnshown) this.show();
    return this.isUnshown;
  }

  private tick(): void {
    const { gl } = this;
    if (!this.isDrawing() && this.isDue && !this.holds) {
      const isHeavy = this.isResized || this.drawNow();
      this.isResized = false;
      if (isHeavy) this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
      gl.flush();
    }
    this.isBusy.value = this.isDue || !!this.fence;
    this.request = this.isBusy.value ? requestAnimationFrame(() => this.tick()) : 0;
  }
}
