import type { Table } from '../../scenario/csv.ts';
import { listMix, serviceName, targetName } from '../../scenario/describe.ts';
import type { View } from '../../scenario/scenario.ts';
import { isEstimate, type Picture, type Subject, varyingIn } from './picture.ts';
import { errorLines, type Line, shareLines, type Shown, valueLines } from './series.ts';
import { terminationMeaning } from './styles.ts';

/** What the charts and the table of Explore all show. */
export interface SweepDisplay {
  picture: Picture;
  baseline?: Picture;
  view: Shown & Pick<View, 'logAxis'>;
  stale: boolean;
  busy: boolean;
  gaps?: string;
}

export const PANELS = {
  values: { prefix: '', linesOf: valueLines },
  errors: { prefix: 'Relative error: ', linesOf: errorLines },
  shares: { prefix: 'Share of the capacity: ', linesOf: shareLines },
};
export type PanelKind = keyof typeof PANELS;

export function panelsOf({ approximated }: Subject): [PanelKind, PanelKind] {
  return ['values', approximated ? 'errors' : 'shares'];
}

/** What the curves are, beyond their parameters. */
export function describeCurves(picture: Subject, view: Shown): [name: string, value: string][] {
  const { mix, family, approximated } = picture;
  const facts: [string, string][] = [];
  if (view.plot === 'losses') facts.push(['Termination', terminationMeaning(view)]);
  if (family) facts.push(['Each curve', `for one value of ${targetName(mix, family)}`]);
  if (family && approximated) facts.push(['The method', family.method]);
  if (family && mix.services.length > 1)
    facts.push([
      'The service',
      family.subject === null ? 'all together' : serviceName(mix.services, family.subject),
    ]);
  if (!approximated) facts.push(['The chain', isEstimate(picture) ? 'an estimate' : 'exact']);
  return facts;
}

/** The numbers behind the chosen panels, for export. */
export function sweepTable(
  { picture, baseline, view }: SweepDisplay,
  kinds: PanelKind[],
): Omit<Table, 'title'> {
  const varying = varyingIn(picture);
  const columnsOf = (of: Picture, lead: string): Pick<Line, 'label' | 'ys'>[] =>
    kinds.flatMap((kind) =>
      PANELS[kind]
        .linesOf(of, view)
        .map(({ label, ys }) => ({ label: lead + PANELS[kind].prefix + label, ys })),
    );
  // A mix as the baseline of the paper's system has no approximations.
  const pinned = baseline
    ? columnsOf(baseline, 'Baseline: ').filter(({ ys }) => ys.some((y) => y !== null))
    : [];
  const columns = [...columnsOf(picture, ''), ...pinned];
  return {
    parameters: [
      ...listMix(picture.mix, varying),
      ...describeCurves(picture, view),
      ...(baseline ? listMix(baseline.mix, varying, 'Baseline: ') : []),
      ...(baseline && isEstimate(baseline)
        ? [['Baseline: The chain', 'an estimate'] as [string, string]]
        : []),
    ],
    columns: [targetName(picture.mix, picture.sweep), ...columns.map((column) => column.label)],
    rows: picture.curves[0].values.map((value, i) => [value, ...columns.map((column) => column.ys[i])]),
  };
}
