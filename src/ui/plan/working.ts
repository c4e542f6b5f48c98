/** The working behind an answer, for the folded part of the card and its CSV file. */
import { cellAssumptions } from '../../radio/assumptions.ts';
import { type BudgetLine, budgetLines } from '../../radio/budget-lines.ts';
import { SOURCES } from '../../radio/inputs.ts';
import type { Table } from '../../scenario/csv.ts';
import { listSystem, serviceName, targetHeading } from '../../scenario/describe.ts';
import { plannedTarget } from '../../scenario/plan.ts';
import { cellOf, isCell, trafficOf } from '../../scenario/systems.ts';
import { capitalised, wordsOf } from '../../scenario/words.ts';
import { formatPercent, formatShort } from '../format.ts';
import { meanOf } from '../results/intervals.ts';
import { type Figure, lossesOf, totalsOf } from './achieved.ts';
import { type Findings, sitesAt, systemIn } from './findings.ts';
import { sentenceOf, wholeAmountOf, whose } from './sentence.ts';
import { type Answered, STANDINGS } from './verdict.ts';
import { explanationOf, warningsOf } from './warnings.ts';

/** Sizes rarer than this are left out of account: as the largest demand, and as a tail that never fits. */
const RARE = 1e-4;

/** A blocking below this is not worth a remark. */
const NEVER = 1e-6;

/** What else the chain has to say about the answer. */
function notesOf({ study, verdict, solved }: Findings<Answered>): string[] {
  const { system, goal } = study;
  const { value, standing, estimate, exhaustive } = verdict;
  const { customers, units, chain } = wordsOf(system);
  const exact = standing === 'exact';

  const tails = system.services.map((service) =>
    goal.parameter === 'capacity' && 'demand' in service && service.demand.kind === 'geometric'
      ? (1 - service.demand.p) ** value
      : 0,
  );
  const fates = (solved?.analysis?.distributions.blockingBySize ?? []).flatMap((sizes, k) => {
    const largest = sizes.findLast((size) => size.probability >= RARE && !(tails[k] && size.units > value));
    if (!largest || sizes.length === 1 || largest.blocking < NEVER) return [];
    const blocking = formatPercent(largest.blocking, exact ? 3 : 2);
    return `${customers}${whose(system, k)} that need ${formatShort(largest.units, 7)} ${units} see ${blocking} blocking`;
  });
  const tail = Math.max(...tails);
  return [
    estimate && `${capitalised(chain)} estimated ${wholeAmountOf(study, estimate)}.`,
    fates.length > 0 &&
      `The largest demands fare worst${exact ? '' : ', by the estimate'}: ${fates.join('; ')}.`,
    tail > RARE &&
      `${formatPercent(tail, 2)} of a geometric demand lies above this capacity, and counts here as never fitting. Explore cuts that tail off, and so shows lower losses.`,
    exact &&
      !exhaustive &&
      ['capacity', 'servers'].includes(goal.parameter) &&
      'This system is too large to try every smaller value. Those tried all fail.',
  ].filter((note) => typeof note === 'string');
}

export interface Working {
  notes: string[];
  assumptions: string[];
  budget: BudgetLine[];
}

export function workingOf(findings: Findings<Answered>): Working {
  const system = systemIn(findings);
  const notes = notesOf(findings);
  if (!isCell(system)) return { notes, assumptions: [], budget: [] };
  const cell = cellOf(system.radio);
  return {
    notes,
    assumptions: cellAssumptions(cell, trafficOf(system)),
    budget: SOURCES[cell.source].located ? budgetLines(cell, findings.survey?.neighbourLoad) : [],
  };
}

type Row = Table['rows'][number];

function figureRow(part: string, { label, reading, unit = 'share', max = 1 }: Figure): Row {
  const { halfWidth = null, reliable = false, atMost } = typeof reading === 'object' ? reading : {};
  const [item, value] =
    !reliable && atMost ? [`${label}, at most`, atMost] : [label, meanOf(reading) ?? null];
  return [part, item, value, unit, reliable ? halfWidth : null, max < 1 ? max : null];
}

function answerRows(findings: Findings<Answered>): Row[] {
  const { study, verdict } = findings;
  const { services } = study.system;
  const { value, range, coverageRadius, carrier } = verdict;
  const name = targetHeading(study.system, plannedTarget(study));
  const sites = sitesAt(study, value);
  const numbers: [string, number | null | undefined][] = [
    [name, value],
    [`${name}, at least (95%)`, range?.[0]],
    [`${name}, at most (95%)`, range?.[1]],
    [`${name}, by coverage alone`, coverageRadius],
    ['Area, km²', sites && study.goal.area],
    ['Sites', sites],
    ['Narrowest carrier, MHz', carrier?.narrowest?.bandwidth],
    ['Its transmit power, dBm', carrier?.narrowest && carrier.transmitPower],
  ];
  return [
    ...numbers.flatMap(([item, number]) => (typeof number === 'number' ? [['Answer', item, number]] : [])),
    ...totalsOf(findings).map((figure) => figureRow('At the answer', figure)),
    ...services.flatMap((_, k) =>
      lossesOf(findings, k).map((one) => figureRow(serviceName(services, k), one)),
    ),
  ];
}

const COLUMNS = ['Part', 'Item', 'Value', 'Unit', 'Half-width (95%)', 'Limit'];

/** The whole card, under the inputs at which it holds. */
export function workingTable(findings: Findings<Answered>): Omit<Table, 'title'> {
  const { notes, assumptions, budget } = workingOf(findings);
  const texts = (part: string, lines: (string | undefined)[]): Row[] =>
    lines.flatMap((line) => (line ? [[part, line]] : []));
  const rows = [
    ...texts('Answer', [sentenceOf(findings).join(''), explanationOf(findings)]),
    ...answerRows(findings),
    ...texts(
      'Warning',
      warningsOf(findings).map(({ text }) => text),
    ),
    ...texts('Note', notes),
    ...budget.map(({ label, value, unit }) => ['Link budget', label, value, unit]),
    ...texts('Assumption', assumptions),
  ];
  return {
    parameters: [...listSystem(systemIn(findings)), ['The answer is', STANDINGS[findings.verdict.standing]]],
    columns: COLUMNS,
    rows: rows.map((row) => COLUMNS.map((_, i) => row[i] ?? null)),
  };
}
