import type { ReactElement } from 'react';
import { CopyButton } from '../controls/CopyButton.tsx';
import { Diagram } from './Diagram.tsx';
import { Extensions } from './Extensions.tsx';
import { Methods } from './Methods.tsx';
import { Network } from './Network.tsx';
import './model.css';

const GLOSSARY = [
  ['Customer', 'Session', 'A call or stream that needs a fixed bitrate.'],
  ['Server', 'Signal processor', 'What limits the number of sessions, whatever their size.'],
  ['Resource unit', 'Physical resource block (PRB)', 'Twelve subcarriers of the carrier.'],
  ['Demand', 'PRBs a session needs', 'Few on a good channel, many on a poor one.'],
  ['Signal', 'Blockage', 'Something crosses the path, and the channel changes.'],
  ['Blocking', 'New session refused', 'No server, or too few units, on arrival.'],
  ['Termination', 'Ongoing session dropped', 'Too few units after a signal.'],
  ['Service (class)', 'Kind of session', 'Calls, say, or video, with their own rates, demand and limits.'],
  ['Guard', 'Reserved PRBs', 'Units that a service’s new customers must leave free.'],
  ['Pre-emption', 'Session dropped for another', 'A customer gives way to one of a higher priority.'],
  ['Source', 'Subscriber', 'One of a finite population, with one session at most.'],
  ['Erlangs', 'Offered traffic', 'The mean number of sessions if none were lost.'],
];

/** What the queueing model has no word for. */
const RADIO_TERMS = [
  ['Channel quality indicator (CQI)', 'From 1 to 15: how much data one PRB can carry.'],
  ['Rank', 'How many streams a PRB carries at once. Rank 2 halves a session’s need.'],
  ['SINR', 'The wanted signal over the interference and the noise.'],
  ['Site, sector', 'A mast, and one of the three cells that it serves.'],
  ['Neighbours’ load', 'The share of their PRBs on which the other sectors send.'],
  ['Downtilt', 'How far below the horizon a fixed antenna points.'],
  ['Coverage', 'The share of the users who have a link. The others make no sessions.'],
  ['Outage', 'The link is lost for a while, however many PRBs are free.'],
  ['Slowed session', 'One that starts below its bitrate, as it may hold no more PRBs.'],
  ['Second link', 'Multi-connectivity: a link to another site, for when the first is blocked.'],
];

const DOI = '10.3390/math13040619';
const TITLE = 'Accurate Approximation for Resource Queuing Systems with Losses and Signals';
const BIBTEX = `@article{maslov2025,
  author  = {Maslov, A. and Sopin, E. and Samouylov, K.},
  title   = {${TITLE}},
  journal = {Mathematics},
  year    = {2025},
  volume  = {13},
  number  = {4},
  pages   = {619},
  doi     = {${DOI}}
}`;

export default function Model(): ReactElement {
  return (
    <article className="model stack">
      <section className="card introduction">
        <div>
          <h2>A resource loss system with signals</h2>
          <p>
            N servers share R resource units. Customers arrive at random, at rate λ, and each needs a server
            and a random number j of units. One that finds too little is <b>blocked</b>: there is no queue.
          </p>
          <p>
            Service ends at rate μ. Until then, signals reach each customer at rate γ. A signal makes it give
            up its units and ask again, for a newly drawn number. If that does not fit, it is{' '}
            <b>terminated</b>.
          </p>
          <p>
            In a 5G cell a signal is a passer-by who blocks the beam: the channel changes, and with it the
            number of resource blocks that the same bitrate takes.
          </p>
        </div>
        <Diagram />
      </section>
      <Methods />
      <Extensions />
      <Network />
      <section className="card">
        <h2>Glossary</h2>
        <table>
          <thead>
            <tr>
              <th scope="col">Queueing</th>
              <th scope="col">5G</th>
              <th scope="col">Meaning</th>
            </tr>
          </thead>
          <tbody>
            {GLOSSARY.map(([queueing, radio, meaning]) => (
              <tr key={radio}>
                <th scope="row">{queueing}</th>
                <td>{radio}</td>
                <td>{meaning}</td>
              </tr>
            ))}
            {RADIO_TERMS.map(([term, meaning], row) => (
              <tr key={term}>
                {row === 0 && (
                  <th scope="row" rowSpan={RADIO_TERMS.length}>
                    Not in the model
                  </th>
                )}
                <td>{term}</td>
                <td>{meaning}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <section className="card">
        <h2>How to cite</h2>
        <p>
          The model, the equation numbers and the new method are from A. Maslov, E. Sopin and K. Samouylov, “
          {TITLE}”, <i>Mathematics</i> 2025, 13(4), 619, <a href={`https://doi.org/${DOI}`}>doi:{DOI}</a>.
          This calculator is independent of its authors. The software and fonts that it includes come with{' '}
          <a href="third-party-notices.txt">their own licences</a>.
        </p>
        <div className="row">
          <CopyButton label="Copy BibTeX" text={() => BIBTEX} />
        </div>
      </section>
    </article>
  );
}
