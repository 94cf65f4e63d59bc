// How deep a mesh reaches into a tool along whole moves, not only at their ends.
import { triangleMet } from './shared/meet-mesh';
import { Section, SECTION_BYTES } from './shared/section';
import { Move, MOVE_BYTES, setSweep, SWEEP_SLACK } from './shared/sweep';

/** For moves `task · perTask` onward: sets the byte in `hits` where the mesh passes a section's allowance. */
export function probe(
  task: i32,
  perTask: i32,
  moves: usize,
  count: i32,
  hits: usize,
  sections: usize,
  sectionCount: i32,
  nodes: usize,
  triangles: usize,
): void {
  for (let i = task * perTask, end = min(count, i + perTask); i < end; i++) {
    const move = changetype<Move>(moves + <usize>i * MOVE_BYTES);
    let hit = false;
    for (let k = 0; k < sectionCount && !hit; k++) {
      const section = changetype<Section>(sections + <usize>k * SECTION_BYTES);
      setSweep(section, move, section.allowance + 2 * SWEEP_SLACK);
      hit = triangleMet(nodes, triangles) != 0;
    }
    store<u8>(hits + i, <u8>hit);
  }
}
