import type { ReactElement } from 'react';
import { SOURCES } from '../../radio/inputs.ts';
import { isCell } from '../../scenario/systems.ts';
import { editStudy } from '../../state/store.ts';
import Coverage from '../cell/Coverage.tsx';
import { actionOf, largeDemandsOf, type Offer, type Remark, wayOut } from './advice.ts';
import { Figures } from './Figures.tsx';
import { type Findings, isSettled, isUnbound } from './findings.ts';
import { Reason } from './Reason.tsx';
import { rangeOf, sentenceOf } from './sentence.ts';
import { type Answered, STANDINGS } from './verdict.ts';
import { explanationOf, warningsOf } from './warnings.ts';

function OfferButton({ label, edit }: Offer): ReactElement {
  return <button onClick={() => editStudy(edit)}>{label}</button>;
}

/** One that offers something stands out. */
function Line({ text, offer }: Partial<Remark>): ReactElement | null {
  if (!offer) return text ? <p>{text}</p> : null;
  if (!text)
    return (
      <div className="row">
        <OfferButton {...offer} />
      </div>
    );
  return (
    <div className="callout info">
      <p>{text}</p>
      <OfferButton {...offer} />
    </div>
  );
}

function Apply({ findings }: { findings: Findings<Answered> }): ReactElement {
  const { text, offer, applied } = actionOf(findings);
  return (
    <div className="apply">
      <button className="primary" aria-disabled={applied} onClick={() => applied || editStudy(offer.edit)}>
        {offer.label}
      </button>
      <p>{text}</p>
    </div>
  );
}

export function Answer({ findings }: { findings: Findings }): ReactElement {
  const { study, verdict } = findings;
  const { system } = study;
  const [before, answer, after] = sentenceOf(findings);
  const settled = isSettled(findings) ? findings : undefined;
  // A measurement's line names the traffic as it is set, which the other searches vary or cap.
  const measured = isCell(system) && !SOURCES[system.radio.source].located;
  const unbound = settled && isUnbound(settled);
  return (
    <>
      <div>
        <p className="sentence">
          {before}
          {answer && <strong>{answer}</strong>}
          {after}
        </p>
        <p className="note standing">
          <span className={`tag ${verdict.standing}`}>{STANDINGS[verdict.standing]}</span>
          {verdict.value !== null && !unbound && <span>{rangeOf({ study, verdict })}</span>}
        </p>
      </div>
      {verdict.value === null && <Reason {...verdict} />}
      <Line text={explanationOf(findings)} offer={wayOut(findings)} />
      <Line {...largeDemandsOf(findings)} />
      {settled && !unbound && <Figures findings={settled} />}
      {verdict.undecided && (
        <div className="callout warning">
          <Reason {...verdict.undecided} />
        </div>
      )}
      {warningsOf(findings).map(({ text, offer }) => (
        <div key={text} className="callout warning">
          <p>{text}</p>
          {offer && <OfferButton {...offer} />}
        </div>
      ))}
      {measured && study.goal.parameter === 'capacity' && <Coverage />}
      {settled && !unbound && <Apply findings={settled} />}
    </>
  );
}
