/** Stands for what was not measured. */
const MISSING = '–';

type Cell = string | number | undefined;

/** Three significant digits, without an exponent for large numbers. */
export function rounded(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** Prints a row of a Markdown table at once, since the next may be minutes away. */
export function printRow(cells: Cell[]): void {
  const texts = cells.map((cell) => (typeof cell === 'number' ? rounded(cell) : (cell ?? MISSING)));
  console.log(`| ${texts.join(' | ')} |`);
}

export function printHeading(title: string, about: string, columns: string[]): void {
  console.log(`\n## ${title}\n\n${about}\n`);
  printRow(columns);
  printRow(columns.map((_, index) => (index === 0 ? '---' : '---:')));
}

/** How many times faster than OpenCAMLib each device was, case by case. */
export class Ratios {
  private readonly byDevice = new Map<string, number[]>();

  add(device: string, seconds: number, peerSeconds?: number): number | undefined {
    if (peerSeconds === undefined) return undefined;
    const ratio = peerSeconds / seconds;
    this.byDevice.set(device, [...(this.byDevice.get(device) ?? []), ratio]);
    return ratio;
  }

  print(): void {
    for (const [device, ratios] of this.byDevice) {
      const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
      const least = rounded(Math.min(...ratios));
      console.log(`\nOn the ${device.toUpperCase()}: ${rounded(mean)} times in geometric mean, and at least ${least}.`);
    }
  }
}
