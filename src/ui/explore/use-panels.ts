import { useMemo } from 'react';
import type { MixEstimates } from '../../model/simulation/mix-simulator.ts';
import { type Metric, PROBABILITIES } from '../../model/system/metrics.ts';
import { readParameter } from '../../model/system/parameters.ts';
import { describeMix, serviceName } from '../../scenario/describe.ts';
import { METRICS } from '../../scenario/labels.ts';
import { isExact } from '../../scenario/scenario.ts';
import type { Axis, LegendItem, Overlay, PlotSpec } from '../charts/spec.ts';
import type { Panel } from '../export/print-figure.tsx';
import { errorBars, estimateOf } from '../results/intervals.ts';
import { isEstimate, type Picture, varyingIn } from '../results/picture.ts';
import { approximationOf, plottedIn, type Shown } from '../results/series.ts';
import { markerAt, serviceColor, SIMULATED_KEY, sweepAxis } from '../results/styles.ts';
import {
  describeCurves,
  type PanelKind,
  PANELS,
  panelsOf,
  type SweepDisplay,
} from '../results/sweep-table.ts';

const BASELINE_KEY: LegendItem = { id: 'baseline', label: 'Baseline', color: 'var(--exact)', faint: true };

/** The bounds that the paper claims for its approximation. */
const ERROR_GUIDES = [
  { y: 0.05, label: '5%' },
  { y: 0.1, label: '10%' },
];

export interface ExplorePanel extends Panel {
  kind: PanelKind;
}

function titleOf(kind: PanelKind, picture: Picture, { plot }: Shown): string {
  const { family, mix } = picture;
  const subject =
    family && family.subject !== null && mix.services.length > 1
      ? ` of ${serviceName(mix.services, family.subject)}`
      : '';
  const mark = isEstimate(picture) ? ', estimated' : '';
  if (kind === 'errors')
    return `(b) Error of the ${family ? `${approximationOf(family)} approximation` : 'approximations'}`;
  if (kind === 'shares') return `(b) Share of the capacity${subject}${mark}`;
  const method =
    family && picture.approximated
      ? `, ${family.method}${family.method === 'exact' ? '' : ' approximation'}`
      : '';
  return `(a) ${plot === 'losses' ? 'Blocking and termination' : METRICS[plot].label}${subject}${method}${mark}`;
}

function axisOf(kind: PanelKind, { plot, logAxis: log }: SweepDisplay['view']): Axis {
  if (kind === 'errors') return { label: 'Relative error', percent: true };
  if (kind === 'shares') return { label: 'Units in use ÷ R', percent: true };
  if (plot === 'losses' || PROBABILITIES.includes(plot as Metric)) return { label: 'Probability', log };
  return { label: METRICS[plot].label, percent: plot === 'utilisation', log };
}

function specOf(
  kind: PanelKind,
  { picture, baseline, view }: Pick<SweepDisplay, 'picture' | 'baseline' | 'view'>,
  previous?: Picture,
  simulated?: MixEstimates,
): PlotSpec {
  const { mix, sweep, family, curves } = picture;
  const { linesOf } = PANELS[kind];
  const x = readParameter(mix, sweep);
  const series = linesOf(picture, view);
  const overlaysOf = (of: Picture | undefined, role: 'faint' | 'stale'): Overlay[] =>
    (of && of.approximated === picture.approximated ? linesOf(of, view) : [])
      // Only what waits for the chain has a stale curve standing in.
      .filter((line) => !line.hidden && (role === 'faint' || line.slow))
      .map((line) => ({ ...line, id: role + line.id, xs: of!.curves[0].values, [role]: true }));

  const intervals =
    kind === 'values' &&
    !family &&
    !picture.approximated &&
    simulated?.services.length === mix.services.length
      ? plottedIn(view).flatMap(({ id, quantity }) =>
          simulated.services.flatMap((estimates, k) =>
            view.hidden.includes(`${id}-service${k}`)
              ? []
              : errorBars(
                  `${id}-simulated${k}`,
                  serviceColor(k),
                  [x],
                  [estimateOf(quantity, estimates, mix.capacity)],
                ),
          ),
        )
      : [];
  return {
    x: sweepAxis(mix, sweep),
    y: axisOf(kind, view),
    xs: curves[0].values,
    series,
    overlays: [...overlaysOf(baseline, 'faint'), ...overlaysOf(previous, 'stale'), ...intervals],
    keys: [
      ...(baseline ? [BASELINE_KEY] : []),
      ...(kind === 'values' && !family && !isExact(mix) ? [{ ...SIMULATED_KEY, color: 'var(--exact)' }] : []),
    ],
    guides: kind === 'errors' && !family ? ERROR_GUIDES : [],
    marker: markerAt(sweep.parameter, x),
  };
}

/** Explore's two panels, for the screen and for Export figure alike. */
export function usePanels(
  { picture, baseline, view }: SweepDisplay,
  previous?: Picture,
  simulated?: MixEstimates,
): Record<'a' | 'b', ExplorePanel> {
  return useMemo(() => {
    function caption(): string {
      const varying = varyingIn(picture);
      const facts = describeCurves(picture, view).map(([name, value]) => ` ${name} is ${value}.`);
      return `${describeMix(picture.mix, varying)}.${facts.join('')}${baseline ? ` Baseline: ${describeMix(baseline.mix, varying)}.` : ''}`;
    }
    const [a, b] = panelsOf(picture).map((kind) => ({
      kind,
      title: titleOf(kind, picture, view),
      spec: specOf(kind, { picture, baseline, view }, previous, simulated),
      caption,
    }));
    return { a, b };
  }, [picture, baseline, view, previous, simulated]);
}
