export const SECTION_BYTES: usize = 64;

/** A convex solid of revolution: see engine/tools/section.ts. */
@unmanaged
export class Section {
  radius: f64;
  flat: f64;
  corner: f64;
  sinTaper: f64;
  cosTaper: f64;
  from: f64;
  to: f64;
  /** For contact tests: how deep something may reach into the solid. Negative asks for clearance. */
  allowance: f64;
}
