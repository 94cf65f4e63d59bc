import { spawnSync } from 'node:child_process';

/** Whether a suite can run. What is missing fails in CI; elsewhere the suite skips, and says so. */
export function available(what, present) {
  if (present) return true;
  if (process.env.CI) throw new Error(`${what} is missing, and nothing is skipped in CI.`);
  console.warn(`Skipping tests that need ${what}.`);
  return false;
}

export const hasRs274 = () =>
  available("LinuxCNC's rs274 (Debian's linuxcnc-uspace)", !spawnSync('rs274', ['--help'], { input: '' }).error);
