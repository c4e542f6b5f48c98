/** Whom a cell's curves leave out. */
import type { CurvePoint } from '../../compute/jobs.ts';

/** With more of the users out of coverage than this, the losses of the others mislead. */
export const POOR_COVERAGE = 0.05;

/** The stretches of a curve along which coverage is poor. Between two points it is taken to change evenly. */
export function poorlyCovered(xs: number[], curve: CurvePoint[]): [from: number, to: number][] {
  const known = curve.flatMap(({ outOfCoverage }, i) =>
    outOfCoverage === undefined ? [] : { x: xs[i], excess: outOfCoverage - POOR_COVERAGE },
  );
  const stretches: [number, number][] = [];
  for (const [i, point] of known.entries()) {
    if (point.excess <= 0) continue;
    const reachTowards = (other = point): number =>
      other.excess > 0
        ? point.x
        : point.x + ((other.x - point.x) * point.excess) / (point.excess - other.excess);
    const to = reachTowards(known[i + 1]);
    if (known[i - 1]?.excess > 0) stretches.at(-1)![1] = to;
    else stretches.push([reachTowards(known[i - 1]), to]);
  }
  return stretches;
}
