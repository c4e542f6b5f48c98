import { type ReactElement, useId } from 'react';
import { isCell } from '../../scenario/systems.ts';
import { restsOn } from '../cell/rests-on.ts';
import { ExportButtons } from '../export/ExportButtons.tsx';
import { formatShort } from '../format.ts';
import { type Findings, isSettled } from './findings.ts';
import { workingOf, workingTable } from './working.ts';

/** What the answer rests on in a line, and the whole working folded away below it. */
export function Fold({ findings, busy }: { findings: Findings; busy: boolean }): ReactElement | null {
  const titleId = useId();
  const { system } = findings.study;
  const basis = isCell(system) && <p className="hint">{restsOn(system)}</p>;
  if (!isSettled(findings)) return basis || null;
  const { notes, assumptions, budget } = workingOf(findings);
  const content = { title: 'The answer and its working', table: () => workingTable(findings), busy };
  return (
    <div>
      {basis}
      <details className="working">
        <summary id={titleId}>{assumptions.length > 0 ? 'Working and assumptions' : 'Working'}</summary>
        <div className="stack">
          <ExportButtons content={content} titleId={titleId} />
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
          {budget.length > 0 && (
            <table>
              <caption>Link budget</caption>
              <tbody>
                {budget.map(({ label, value, unit }) => (
                  <tr key={label}>
                    <th scope="row">{label}</th>
                    <td>{formatShort(value).replace('-', '−')}</td>
                    <td>{unit}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          )}
          {assumptions.length > 0 && (
            <ul aria-label="Assumptions">
              {assumptions.map((assumption) => (
                <li key={assumption}>{assumption}</li>
              ))}
            </ul>
          )}
        </div>
      </details>
    </div>
  );
}
