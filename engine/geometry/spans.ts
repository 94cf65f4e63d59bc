/** A stretch of a path, by distance along it, mm. Lists of spans are in order and do not overlap. */
export type Span = [from: number, to: number];

/** Adds a span that starts no earlier than the last, joining the two where the gap is no more than `bridge`. */
export function appendSpan(spans: Span[], from: number, to: number, bridge = 0): void {
  const last = spans.at(-1);
  if (last && from - last[1] <= bridge + 1e-9) last[1] = Math.max(last[1], to);
  else spans.push([from, to]);
}

/** Lengthens each span at both ends, within 0 to `total`, and closes gaps of up to `bridge`. */
export function padSpans(spans: readonly Span[], pad: number, total: number, bridge = 0): Span[] {
  const padded: Span[] = [];
  for (const [from, to] of spans) appendSpan(padded, Math.max(0, from - pad), Math.min(total, to + pad), bridge);
  return padded;
}

/** What the spans leave of 0 to `total`. */
export function gapsBetween(spans: readonly Span[], total: number): Span[] {
  const ends = [0, ...spans.flat(), total];
  return Array.from({ length: spans.length + 1 }, (_, i): Span => [ends[2 * i], ends[2 * i + 1]]).filter(
    ([from, to]) => to > from,
  );
}
