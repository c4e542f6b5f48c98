import { useMemo } from 'react';
import { curveJob } from '../../compute/jobs.ts';
import { brokenLimits } from '../../model/dimensioning/goal.ts';
import type { Metrics } from '../../model/system/metrics.ts';
import { type Carrier, carriersLike } from '../../radio/carriers.ts';
import { tryCell } from '../../scenario/cell-edits.ts';
import { useJobs } from '../../state/results.ts';
import { useScenario } from '../../state/store.ts';

export interface CarrierCheck {
  busy: boolean;
  /** The narrowest carrier that meets the goal; null if none does, undefined while that is not known. */
  narrowest?: { carrier: Carrier; metrics: Metrics } | null;
}

/**
 * A wider carrier takes in more noise, so a demand that comes from geometry holds for one bandwidth only.
 * This tries each standard bandwidth with its own demand.
 */
export function useCarrierCheck(): CarrierCheck {
  const { cell, cellInUse, system, goal } = useScenario((scenario) => scenario);
  const applies = cellInUse && cell.source === 'geometry' && goal.vary === 'capacity';
  const candidates = useMemo(
    () =>
      (applies ? carriersLike(cell) : []).flatMap((carrier) => {
        const { built } = tryCell({ ...cell, bandwidth: carrier.bandwidth });
        return built ? [{ carrier, demand: built.demand }] : [];
      }),
    [applies, cell],
  );
  const results = useJobs(
    candidates.map(({ carrier, demand }) =>
      curveJob({ ...system, demand }, 'capacity', [carrier.prbs], ['exact']),
    ),
  );
  const busy = results.some((result) => result.status === 'running');
  for (const [i, { carrier }] of candidates.entries()) {
    const metrics = results[i].output?.[0]?.exact;
    if (!metrics) return { busy };
    if (brokenLimits([goal], { services: [metrics], overall: metrics }).length === 0)
      return { busy, narrowest: { carrier, metrics } };
  }
  return { busy, narrowest: candidates.length > 0 ? null : undefined };
}
