/** What stands behind a picture's panels: their lines, their caption and their table for export. */
import { sort } from 'd3-array';
import type { Picture } from '../../compute/curves.ts';
import type { Table } from '../../scenario/csv.ts';
import {
  describeSystem,
  listSystem,
  serviceName,
  targetHeading,
  targetName,
} from '../../scenario/describe.ts';
import { endsOf, type Subject, varyingIn } from '../../scenario/subject.ts';
import { wordsOf } from '../../scenario/words.ts';
import { coverageLines, errorLines, type Line, shareLines, type Shown, valueLines } from './series.ts';
import { terminationMeaning } from './styles.ts';
import { beyondCarrier } from './wording.ts';

export interface Pictures {
  picture: Picture;
  baseline?: Picture;
  /** Simulated points along curves that the chain only estimates. */
  checks?: Picture;
  view: Shown;
}

/** What the charts and the table of Explore all show. */
export interface SweepDisplay extends Pictures {
  stale: boolean;
  busy: boolean;
  gaps?: string;
}

export const PANELS = {
  values: { prefix: '', linesOf: valueLines },
  errors: { prefix: 'Relative error: ', linesOf: errorLines },
  shares: { prefix: 'Share of the capacity: ', linesOf: shareLines },
  coverage: { prefix: '', linesOf: coverageLines },
};
export type PanelKind = keyof typeof PANELS;

export function panelsOf({ approximated }: Subject): [PanelKind, PanelKind] {
  return ['values', approximated ? 'errors' : 'shares'];
}

/** The lines of a picture that is drawn beside the main one, laid out as that is. */
export function linesBeside(
  kind: PanelKind,
  other: Picture | undefined,
  { picture, view }: Pictures,
): Line[] {
  if (!other) return [];
  const lines = PANELS[kind].linesOf({ ...other, approximated: picture.approximated }, view);
  // A mix as the baseline of the paper's system has no approximations.
  return lines.filter(({ readings }) => readings.some((reading) => reading !== undefined));
}

function worth({ system, simulated, chain, seed }: Subject): [string, string] {
  if (simulated) return [`The ${wordsOf(system).system}`, `simulated with seed ${seed}`];
  return ['The chain', chain === 'exact' ? 'exact' : 'an estimate'];
}

/** What the curves are, beyond their parameters. */
function describeCurves({ picture, baseline, checks, view }: Pictures): [name: string, value: string][] {
  const { system, family, approximated } = picture;
  const facts: [string, string][] = [];
  if (view.plot === 'losses') facts.push(['Termination', terminationMeaning(system, view)]);
  if (view.plot === 'preemption') facts.push(['Pre-emption', terminationMeaning(system, view)]);
  if (family) facts.push(['Each curve', `for one value of ${targetName(system, family)}`]);
  if (family && approximated) facts.push(['The method', family.method]);
  if (family && system.services.length > 1)
    facts.push([
      'The service',
      family.subject === null ? 'all together' : serviceName(system.services, family.subject),
    ]);
  if (!approximated) facts.push(worth(picture));
  if (checks) facts.push(worth(checks));
  if (baseline?.converted) facts.push(['Each point of the baseline', 'at the same offered load']);
  return facts;
}

/** What a reader must be told of the curves, even without a caption. */
export function remarksOn({ picture, baseline }: Pictures): string[] {
  const drawn = baseline ? [picture, baseline] : [picture];
  const nobody = drawn.some(({ curves }) => curves.flat().some(({ coversNobody }) => coversNobody));
  return [
    ...new Set(drawn.flatMap((one) => beyondCarrier(endsOf(one)) ?? [])),
    ...(nobody ? ['A curve has no point where the cell covers nobody.'] : []),
  ];
}

export function captionOf(pictures: Pictures): string {
  const { picture, baseline } = pictures;
  const varying = varyingIn(picture);
  const facts = describeCurves(pictures).map(([name, value]) => ` ${name} is ${value}.`);
  return `${describeSystem(picture.system, varying)}.${facts.join('')}${baseline ? ` Baseline: ${describeSystem(baseline.system, varying)}.` : ''}`;
}

/** The numbers behind the chosen panels, for export. A simulated one has its half-width, or else its upper bound. */
export function sweepTable(pictures: Pictures, kinds: PanelKind[]): Omit<Table, 'title'> {
  const { picture, baseline, checks, view } = pictures;
  const varying = varyingIn(picture);
  // The baseline's own point may lie between the picture's.
  const values = sort(new Set([...picture.values, ...(baseline?.values ?? [])]));
  const columnsOf = (
    of: Picture | undefined,
    lead: string,
    among: PanelKind[] = [...kinds, 'coverage'],
  ): [string, (number | null)[]][] =>
    among.flatMap((kind) =>
      (of === picture ? PANELS[kind].linesOf(picture, view) : linesBeside(kind, of, pictures)).flatMap(
        ({ label, ys, halfWidths, bounds }) => {
          const name = lead + PANELS[kind].prefix + label;
          const lists = {
            [name]: ys,
            ...(halfWidths && { [`Half-width (95%): ${name}`]: halfWidths }),
            ...(bounds?.some(Boolean) && { [`Upper bound: ${name}`]: bounds }),
          };
          return Object.entries(lists).map(([heading, list]): [string, (number | null)[]] => [
            heading,
            values.map((value) => list[of!.values.indexOf(value)] ?? null),
          ]);
        },
      ),
    );
  const columns = [
    ...columnsOf(picture, ''),
    ...columnsOf(checks, 'Simulated: ', kinds.includes('values') ? ['values'] : []),
    ...columnsOf(baseline, 'Baseline: '),
  ];
  const [name, value] = baseline ? worth(baseline) : [];
  return {
    parameters: [
      ...listSystem(picture.system, varying),
      ...describeCurves(pictures),
      ...remarksOn(pictures).map((remark): [string, string] => ['Note', remark]),
      ...(baseline ? listSystem(baseline.system, varying, 'Baseline: ') : []),
      ...(baseline && baseline.chain !== 'exact' ? [[`Baseline: ${name}`, value] as [string, string]] : []),
    ],
    columns: [targetHeading(picture.system, picture.sweep), ...columns.map(([heading]) => heading)],
    rows: values.map((x, i) => [x, ...columns.map(([, list]) => list[i])]),
  };
}
