/** Explore's two panels, for the screen and for Export figure alike. */
import type { Picture } from '../../compute/curves.ts';
import { differences, serviceName, uncapitalised } from '../../scenario/describe.ts';
import { metricInfo } from '../../scenario/labels.ts';
import { valueAt, withValue } from '../../scenario/parameters.ts';
import { varyingIn } from '../../scenario/subject.ts';
import { type Kind, kindOf, type ScenarioSystem } from '../../scenario/systems.ts';
import type { Axis, LegendItem, Overlay, PlotSpec } from '../charts/spec.ts';
import type { Panel } from '../export/print-figure.tsx';
import { isShare } from '../results/intervals.ts';
import { approximationOf, errorBars } from '../results/series.ts';
import { keysFor, markerAt, sweepAxis } from '../results/styles.ts';
import {
  captionOf,
  linesBeside,
  type PanelKind,
  PANELS,
  panelsOf,
  type Pictures,
  remarksOn,
} from '../results/sweep-table.ts';
import { worthOf } from '../results/wording.ts';

/** The bounds that the paper claims for its approximation. */
const ERROR_GUIDES = [
  { y: 0.05, label: '5%' },
  { y: 0.1, label: '10%' },
];

/** The paper plots probabilities, and a planner percentages. */
const AXES: Record<Kind, { shares: Axis; held: string }> = {
  model: { shares: { label: 'Probability' }, held: 'Units in use ÷ R' },
  cell: { shares: { label: 'Share of sessions', percent: true }, held: 'Share of the PRBs held' },
};

export interface ExplorePanel extends Panel {
  kind: PanelKind;
}

function titleOf(kind: PanelKind, { picture, view: { plot } }: Pictures): string {
  const { family, system, approximated } = picture;
  const subject =
    family && family.subject !== null && system.services.length > 1
      ? ` of ${serviceName(system.services, family.subject)}`
      : '';
  if (kind === 'errors')
    return `(b) Error of the ${family ? `${approximationOf(family)} approximation` : 'approximations'}`;
  if (kind === 'shares') return `(b) Share of the capacity${subject}${worthOf(picture)}`;
  // These two are not simulated, and coverage is the same for every service.
  if (plot === 'outOfCoverage') return '(a) Users out of coverage';
  if (plot === 'slowed') return `(a) Slowed sessions${subject}`;
  const method =
    family && approximated ? `, ${family.method}${family.method === 'exact' ? '' : ' approximation'}` : '';
  return `(a) ${plot === 'losses' ? 'Blocking and termination' : metricInfo(plot, system).label}${subject}${method}${worthOf(picture)}`;
}

/** A figure may be exported without its titles. Where the legend is taken up by a family, the axis names the method. */
function axisOf(kind: PanelKind, { picture, view: { plot, logAxis: log } }: Pictures): Axis {
  const { system, family, approximated } = picture;
  if (kind === 'errors')
    return {
      label: family ? `Error of the ${approximationOf(family)} approximation` : 'Relative error',
      percent: true,
    };
  const { held, shares } = AXES[kindOf(system)];
  if (kind === 'shares') return { label: held, percent: true };
  const method =
    family && approximated && family.method !== 'exact' ? `, ${family.method} approximation` : '';
  if (plot === 'utilisation' || plot === 'outOfCoverage' || (plot !== 'losses' && !isShare(plot)))
    return { label: metricInfo(plot, system).label + method, percent: isShare(plot), log };
  return { ...shares, label: shares.label + method, log };
}

/** Where the baseline differs in one input alone, that input's two values name the curves. */
function versus(picture: Picture, baseline: Picture): NonNullable<PlotSpec['versus']> {
  const level = (system: ScenarioSystem): ScenarioSystem =>
    varyingIn(picture).reduce(
      (one, target) => withValue(one, target, valueAt(picture.system, target)),
      system,
    );
  const [only, ...others] = differences(level(baseline.system), level(picture.system));
  if (!only?.before || others.length > 0) return { baseline: 'baseline' };
  const name = uncapitalised(only.name);
  const counted: Record<string, string> = { one: `one ${name.replace(/s$/, '')}`, two: `two ${name}` };
  const [own, other] = [only.after, only.before].map((value) => counted[value] ?? `${name}: ${value}`);
  return { own, baseline: other };
}

function baselineKey({ own, baseline }: NonNullable<PlotSpec['versus']>): LegendItem {
  return {
    id: 'baseline',
    label: own ? `Baseline, ${baseline}` : 'Baseline',
    color: 'var(--exact)',
    faint: true,
  };
}

function specOf(kind: PanelKind, pictures: Pictures, previous?: Picture): PlotSpec {
  const { picture, baseline, checks, view } = pictures;
  const { system, sweep, family, values } = picture;
  const series = PANELS[kind].linesOf(picture, view);
  const overlaysOf = (of: Picture | undefined, role: 'faint' | 'stale'): Overlay[] =>
    linesBeside(
      kind,
      role === 'faint' || of?.approximated === picture.approximated ? of : undefined,
      pictures,
    )
      // Only what waits for the chain has a stale curve standing in.
      .filter((line) => !line.hidden && (role === 'faint' || kind === 'errors' || line.origin === 'exact'))
      .map(({ id, color, dash, area, ys, label, halfWidths, bounds, hatched }) => ({
        ...{ id: role + id, color, dash, area, ys, xs: of!.values, [role]: true },
        ...(role === 'faint' && { label, halfWidths, bounds, hatched }),
      }));
  const bars = linesBeside(kind, kind === 'values' ? checks : undefined, pictures)
    .filter(({ hidden }) => !hidden)
    .map((line) => errorBars(line, checks!.values));
  const overlays = [...overlaysOf(baseline, 'faint'), ...overlaysOf(previous, 'stale'), ...bars];
  const names = baseline && versus(picture, baseline);
  return {
    x: sweepAxis(system, sweep),
    y: axisOf(kind, pictures),
    xs: values,
    series,
    overlays,
    keys: [...(names ? [baselineKey(names)] : []), ...keysFor(series, overlays)],
    versus: names,
    guides: kind === 'errors' && !family ? ERROR_GUIDES : [],
    marker: markerAt(system, sweep, valueAt(system, sweep)),
    note: kind === 'values' ? remarksOn(pictures).join(' ') : undefined,
  };
}

export function explorePanels(pictures: Pictures, previous?: Picture): Record<'a' | 'b', ExplorePanel> {
  const [a, b] = panelsOf(pictures.picture).map((kind) => ({
    kind,
    title: titleOf(kind, pictures),
    spec: specOf(kind, pictures, previous),
    caption: () => captionOf(pictures),
  }));
  return { a, b };
}
