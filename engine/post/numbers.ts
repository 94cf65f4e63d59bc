/** Rounds to this many decimals, at most 6. The result prints with no exponent, no long tail and no "-0". */
export function rounder(decimals: number): (value: number) => number {
  const steps = 10 ** decimals;
  return (value) => {
    if (!Number.isFinite(value)) throw new Error(`A toolpath holds ${value}.`);
    return Math.round(value * steps) / steps;
  };
}

const toTenths = rounder(1);

/** A feed as posted, mm/min. */
export function postedFeed(feed: number): number {
  if (!(feed > 0)) throw new Error(`A feed move has the feed ${feed}.`);
  return Math.max(0.1, toTenths(feed));
}
