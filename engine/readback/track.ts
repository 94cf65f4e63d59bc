import { figure } from '../base/wording.ts';
import type { Vector } from '../geometry/vector.ts';
import type { ProgramRun } from '../toolpath/operation.ts';
import { HOME_HEIGHT, MoveKind, ToolpathBuilder } from '../toolpath/toolpath.ts';
import { BlockFault } from './block.ts';

const STATE_PLACE = 'Move to a stated X and Y first.';

/** Follows the tool through a program, including where the program does not say where it is. Work frame, mm. */
export class Track {
  /** The line being read. */
  line = 0;
  /** X and Y are NaN while they are unknown. */
  tip: Vector = [NaN, NaN, HOME_HEIGHT];
  private tool: number | undefined;
  private readonly runs: ProgramRun[] = [];
  private path = new ToolpathBuilder();
  private lines: number[] = [];
  /** Moves along Z at an unknown place. They are made at the next known one, so that none is hidden. */
  private unplaced: { z: number; feed: number; line: number }[] = [];

  constructor(private readonly stockTop: number) {}

  get placed(): boolean {
    return !Number.isNaN(this.tip[0] + this.tip[1]);
  }

  /** Undefined empties the spindle. Rapids made with no tool named are put down to the next one. */
  load(tool: number | undefined): void {
    if (tool === this.tool) return;
    if (this.tool !== undefined) {
      if (this.tip[2] < this.stockTop)
        throw new BlockFault(`a tool change at Z${figure(this.tip[2])}, below the stock's top. Lift the tool first.`);
      this.endRun(this.tool);
      if (this.placed) this.add(this.tip, 0);
    }
    this.tool = tool;
  }

  /** A feed of 0 is a rapid. */
  moveTo(to: Vector, feed: number): void {
    if (feed && this.tool === undefined)
      throw new BlockFault('a feed move with no tool loaded. Add a T word and M6 before it.');
    const [x, y, z] = this.tip;
    if (this.placed) {
      if (to[0] !== x || to[1] !== y || to[2] !== z) this.add(to, feed);
    } else if (Number.isNaN(to[0] + to[1])) this.moveUnplaced(to, feed);
    else {
      this.add([to[0], to[1], HOME_HEIGHT], 0);
      for (const move of this.unplaced.splice(0)) this.add([to[0], to[1], move.z], move.feed, move.line);
      if (to[2] !== z) this.add(to, feed);
    }
    this.tip = to;
  }

  /** A rapid to the machine's own place for these axes, which the program cannot know. */
  sendHome(alongX: boolean, alongY: boolean, alongZ: boolean): void {
    const [x, y, z] = this.tip;
    if (alongZ) this.moveTo([x, y, HOME_HEIGHT], 0);
    if (!alongX && !alongY) return;
    if (z < this.stockTop) {
      throw new BlockFault(
        `the tool leaves for a place on the machine at Z${figure(z)}, below the stock's top. Lift it first.`,
      );
    }
    if (this.placed && this.tip[2] !== HOME_HEIGHT) {
      this.add([x, y, HOME_HEIGHT], 0);
      this.unplaced.push({ z, feed: 0, line: this.line });
    }
    this.tip = [alongX ? NaN : x, alongY ? NaN : y, this.tip[2]];
  }

  finish(): ProgramRun[] {
    const blind = this.unplaced.find(({ feed }) => feed);
    if (blind) {
      this.line = blind.line;
      throw new BlockFault(`this feed move is at an unknown X or Y. ${STATE_PLACE}`);
    }
    if (this.tool !== undefined) this.endRun(this.tool);
    else if (!this.runs.length && this.lines.length > 1) {
      this.line = this.lines[1];
      throw new BlockFault('the program moves but loads no tool. Add a T word and M6 before this line.');
    }
    return this.runs;
  }

  private moveUnplaced([x, y, z]: Vector, feed: number): void {
    const missing = [Number.isNaN(x) && 'X', Number.isNaN(y) && 'Y'].filter(Boolean).join(' and ');
    const travels = Math.abs(x - this.tip[0]) > 0 || Math.abs(y - this.tip[1]) > 0;
    if (z < this.stockTop || (travels && z !== HOME_HEIGHT)) {
      throw new BlockFault(`this move at Z${figure(z)} cannot be simulated with ${missing} unknown. ${STATE_PLACE}`);
    }
    if (z !== this.tip[2]) this.unplaced.push({ z, feed, line: this.line });
  }

  private add(tip: Vector, feed: number, line = this.line): void {
    this.path.moveTo(tip, feed ? MoveKind.Cut : MoveKind.Rapid, feed);
    this.lines.push(line);
  }

  private endRun(tool: number): void {
    if (this.lines.length > 1) this.runs.push({ tool, path: this.path.build(), lines: new Uint32Array(this.lines) });
    this.path = new ToolpathBuilder();
    this.lines = [];
  }
}
