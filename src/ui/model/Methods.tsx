import type { ReactElement } from 'react';
import { Formula, Tex } from './Formula.tsx';

const tex = String.raw;

export function Methods(): ReactElement {
  return (
    <>
      <section className="card">
        <h2>The exact method</h2>
        <p>
          The state is the number of customers <Tex>n</Tex> and the units <Tex>r</Tex> that they hold
          together, with stationary probability <Tex>q_n(r)</Tex>. Let <Tex>C_n(r)</Tex> be the probability
          that <Tex>n</Tex> demands add up to <Tex>r</Tex>. A new demand fits, or misses, with probability
        </p>
        <Formula>{tex`f(r)=\sum_{j\le R-r}p_j,\qquad m(r)=\sum_{j>R-r}p_j.`}</Formula>
        <p>
          The chain does not know who holds what. When one customer lets go and the others keep <Tex>s</Tex>{' '}
          units, it uses Bayes’ rule:
        </p>
        <Formula>{tex`y_{n-1}(s)=n\,C_{n-1}(s)\sum_j p_j\,\frac{q_n(s+j)}{C_n(s+j)}.`}</Formula>
        <p>
          The flow out of each state equals the flow in, eqs. (6)–(8). With N customers nobody is admitted.
        </p>
        <Formula>
          {tex`\begin{aligned}&(\lambda f(r)+n\mu+n\gamma)\,q_n(r)\\&\quad=\sum_j p_j\,[\lambda q_{n-1}(r-j)+\gamma y_{n-1}(r-j)]\\&\quad+(\mu+\gamma\,m(r))\,y_n(r).\end{aligned}`}
        </Formula>
        <p>
          With <Tex>{tex`\bar N`}</Tex> the mean number of customers, blocking and the probability that a
          signal terminates its customer are
        </p>
        <Formula>
          {tex`\pi_B=\sum_{n<N,\,r}q_n(r)\,m(r)+\sum_r q_N(r),\qquad \pi_s=\frac{1}{\bar N}\sum_{n,\,s}y_n(s)\,m(s).`}
        </Formula>
      </section>
      <section className="card">
        <h2>The two approximations</h2>
        <p>
          Both treat a signalled customer as one who leaves and comes back as an extra arrival. That makes a
          system without signals, whose distribution is known, eq. (14):
        </p>
        <Formula>{tex`q_n(r)\propto\frac{\rho^n}{n!}\,C_n(r),\qquad \rho=\frac{\lambda+\gamma\bar N}{\mu+\gamma}.`}</Formula>
        <p>
          The <b>new</b> method notes that the customer comes back the moment it has freed its units, and so
          meets the system as it is just after a departure, eqs. (22)–(26):
        </p>
        <Formula>
          {tex`\pi_s=\frac{\sum_{n<N,\,r}q_n(r)f(r)\,m(r)}{\sum_{n<N,\,r}q_n(r)f(r)},\qquad \bar N=\frac{\lambda(1-\pi_B)}{\mu+\gamma\pi_s}.`}
        </Formula>
        <p>
          The <b>old</b> method lets it come back at a random time. The paper tabulates nothing for this one,
          so its <Tex>{tex`\pi_s`}</Tex> is inferred: it is eq. (10), the reading that bears out what the
          paper says of its figures.
        </p>
        <Formula>
          {tex`\pi_s=\sum_{n<N,\,r}\frac{\rho}{n+1}\,q_n(r)f(r)\,m(r),\qquad \bar N=\frac{\lambda(1-\pi_B)}{\mu+\gamma\pi_B}.`}
        </Formula>
      </section>
      <section className="card">
        <h2>Two meanings of termination</h2>
        <p>
          Signals end sessions at the rate <Tex>{tex`\gamma\bar N\pi_s`}</Tex>. That can be set against all
          arrivals, as the paper’s tables do, or against accepted customers, as its eq. (11) does. The second
          is the drop rate that a planner knows, and the one that Plan limits.
        </p>
        <Formula>
          {tex`\text{of arrivals: }\frac{\gamma\bar N\pi_s}{\lambda},\qquad \text{of accepted: }\frac{\gamma\bar N\pi_s}{\lambda(1-\pi_B)}.`}
        </Formula>
      </section>
    </>
  );
}
