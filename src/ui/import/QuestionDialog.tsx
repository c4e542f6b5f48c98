import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { ReadRequest } from '../../compute/read-files.ts';
import type { Question } from '../../import/refusal.ts';
import { Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/Dialog.tsx';

export type Answer = ReadRequest['options'][number];
/** undefined leaves an option to the reader, and null says that there is no such column. */
type Picks = Record<string, string | null | undefined>;

interface Props {
  kind: ReadRequest['kind'];
  message: string;
  question: Question;
  earlier?: Answer;
  onAnswer(answer?: Answer): void;
}

/** The options that take a column, with what “none” means for each. The first is needed. */
const COLUMN_OPTIONS: Record<Props['kind'], Record<string, string | undefined>> = {
  demand: { units: undefined, weights: 'None: count the rows', classes: 'None' },
  cqi: { cqi: undefined, count: 'None: a log', time: 'None', user: 'None', rank: 'None' },
};

const LABELS: Record<string, string> = {
  units: 'Units',
  weights: 'Weights',
  classes: 'Class',
  cqi: 'CQI',
  count: 'Count',
  time: 'Time',
  user: 'User or cell',
  rank: 'Rank',
  timeUnit: 'Unit of time',
  counters: 'Counters',
  sheet: 'Sheet',
  only: 'Class',
};

/** Shows the first rows of a table that the reader is in doubt about, and lets the user say what is what. */
export function QuestionDialog({ kind, message, question, earlier, onAnswer }: Props): ReactElement {
  const { columns, rows } = question;
  const candidates = Object.fromEntries(
    question.choices.map(({ option, candidates }) => [option, candidates]),
  );
  const noneLabels = COLUMN_OPTIONS[kind];
  const aboutColumns = Object.keys(candidates).some((option) => option in noneLabels);
  const options = Object.keys(aboutColumns ? { ...noneLabels, ...candidates } : candidates);

  function firstPick(option: string): Picks[string] {
    const some = candidates[option];
    if (!some) return (earlier as Picks | undefined)?.[option];
    return some.length === 1 ? some[0] : some.length === 0 && noneLabels[option] ? null : undefined;
  }
  const [picks, setPicks] = useState<Picks>(() =>
    Object.fromEntries(options.map((option) => [option, firstPick(option)])),
  );
  const complete = Object.keys(candidates).every((option) => picks[option] !== undefined);

  function field(option: string): ReactElement {
    // Any column may be taken on request, but a doubt about the CQI offers only those that could hold it.
    const anyColumn = option in noneLabels && (option !== 'cqi' || earlier?.ask || !candidates.cqi?.length);
    const values: Picks[string][] = [
      undefined,
      ...(noneLabels[option] ? [null] : []),
      ...new Set([...(candidates[option] ?? [picks[option] ?? []].flat()), ...(anyColumn ? columns : [])]),
    ];
    const unset = option in candidates ? 'Choose…' : 'Automatic';
    return (
      <Select
        key={option}
        label={LABELS[option]}
        options={values.map((value, i) => [i, value === null ? noneLabels[option]! : (value ?? unset)])}
        value={Math.max(values.indexOf(picks[option]), 0)}
        onChange={(i) => setPicks({ ...picks, [option]: values[i] })}
      />
    );
  }

  const names = (pick: Picks[string]): Picks[string][] => [pick, ...(pick?.split(' + ') ?? [])];
  const roles = columns.map((name) =>
    options.find((option) => option in noneLabels && names(picks[option]).includes(name)),
  );
  const open = Object.keys(candidates).flatMap((option) =>
    picks[option] === undefined ? candidates[option].flatMap(names) : [],
  );
  const marks = columns.map((name, i) =>
    roles[i] ? 'picked' : open.includes(name) ? 'candidate' : undefined,
  );

  // In a wide log, the columns in question may lie far to the right.
  const preview = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const first = preview.current?.querySelector('.candidate') ?? preview.current?.querySelector('.picked');
    first?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, []);

  return (
    <Dialog title={aboutColumns ? 'Choose the columns' : 'Choose what to read'} onClose={() => onAnswer()}>
      <p className="note">{message}</p>
      {columns.length > 0 && (
        <div className="import-preview" ref={preview} role="group" aria-label="First rows" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((name, i) => (
                  <th key={i} scope="col" className={marks[i]}>
                    <small>{roles[i] && LABELS[roles[i]]}</small>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((values, row) => (
                <tr key={row}>
                  {values.map((value, i) => (
                    <td key={i} className={marks[i]}>
                      {value}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <div className="toolbar import-choices">{options.map(field)}</div>
      <div className="row">
        <button className="primary" disabled={!complete} onClick={() => onAnswer(picks)}>
          Use these
        </button>
      </div>
    </Dialog>
  );
}
