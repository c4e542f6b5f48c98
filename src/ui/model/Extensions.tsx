import type { ReactElement } from 'react';
import { Formula, Tex } from './Formula.tsx';

const tex = String.raw;

/** What this calculator adds to the paper's model. */
export function Extensions(): ReactElement {
  return (
    <>
      <section className="card">
        <h2>Several services, and guards</h2>
        <p>
          The paper has one kind of customer. Here up to eight services can share the system, each with rates
          and a demand <Tex>{tex`p_{kj}`}</Tex> of its own. A service may also have a <b>guard</b>{' '}
          <Tex>G_k</Tex>: its new customers are let in only if that many units stay free. Once in, they may
          use any unit.
        </p>
        <p>
          Counting each service apart would make far too many states, so the chain still knows only{' '}
          <Tex>n</Tex> and <Tex>r</Tex>. It pictures those present as drawn from a blend of the demands, with
          weights <Tex>w_k</Tex>, and <Tex>C_n</Tex> is now built from that blend. Bayes’ rule then guesses
          both what a customer holds and whose it is:
        </p>
        <Formula>{tex`y^k_{n-1}(s)=n\,C_{n-1}(s)\sum_j w_k\,p_{kj}\,\frac{q_n(s+j)}{C_n(s+j)}.`}</Formula>
        <p>
          Each service adds its own arrivals, signals and departures to the balance equations. The weights are
          adjusted until every service leaves as fast as it is let in:
        </p>
        <Formula>{tex`\lambda_k(1-\pi_{B,k})=(\mu_k+\gamma_k\pi_{s,k})\,\bar N_k.`}</Formula>
        <p>
          Without signals and guards this is exact, and agrees with the Kaufman–Roberts recursion. It is also
          exact where <Tex>n</Tex> and <Tex>r</Tex> tell who is present, as with guard channels. Otherwise it
          is an <b>estimate</b>: a real system that has filled up with long, small sessions stays so for a
          while, and the chain cannot remember that. It is typically off by a few percent of a loss, but with
          guards and very unequal services it can be several times too low, or twice too high. So Explore sets
          a simulation beside each estimate, and Plan lets the simulation decide.
        </p>
      </section>
      <section className="card">
        <h2>Priorities, and finite sources</h2>
        <p>
          A customer who does not fit, on arrival or at a signal, <b>pre-empts</b> customers of a lower{' '}
          <b>priority</b> until it does: the lowest priority first, and within that the largest. If that could
          not make enough room, nobody is removed. Pre-emption counts as termination. The chain cannot follow
          it, so such a system is only simulated.
        </p>
        <p>
          A service with <Tex>M</Tex> <b>sources</b> has arrivals only from those that are idle, as in
          Engset’s model. With <Tex>n</Tex> of them in service, the arrival rate is
        </p>
        <Formula>{tex`\lambda_n=(M-n)\,\lambda,`}</Formula>
        <p>
          so <Tex>{tex`\lambda`}</Tex> is the rate of one idle source, and blocking is a share of the
          attempts. The chain solves one such service. Several services, of which any has sources, are only
          simulated.
        </p>
      </section>
      <section className="card">
        <h2>A cell’s three losses</h2>
        <p>
          In the model, a signal gives a session the demand of anyone in the cell. In a real cell a user near
          the mast stays near it, and only swings between a clear and a blocked path. The page therefore takes
          the model’s answer as a first guess, and then simulates users who keep their place, or who replay a
          measured log.
        </p>
        <p>
          Such a session can fare badly in three ways. It is <b>blocked</b> if there is no room when it
          starts, and <b>terminated</b> if its channel changes and the PRBs that it now needs are not free. It
          has an <b>outage</b> if its channel falls below CQI 1, where no number of PRBs carries data; it then
          waits for the link to come back. More PRBs lessen the first two. Only a better signal, or a second
          link, helps with the third.
        </p>
      </section>
    </>
  );
}
