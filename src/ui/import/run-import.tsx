import type { ReactNode } from 'react';
import { readFiles, type ReadRequest, type Refusal } from '../../compute/read-files.ts';
import type { CqiReading } from '../../import/cqi/reading.ts';
import type { DemandReading } from '../../import/demand/reading.ts';
import type { DemandClass, Question } from '../../import/refusal.ts';
import { RelsError } from '../../model/error.ts';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import { withCqi } from '../../scenario/cell-edits.ts';
import { withService } from '../../scenario/edits.ts';
import { withClasses } from '../../scenario/service-edits.ts';
import { load, navigate } from '../../state/store.ts';

import { type Answer, QuestionDialog } from './QuestionDialog.tsx';
import type { ImportView } from './use-import.ts';
import './import.css';

/** The part of the page that a read reports to. */
interface Host {
  begin(): AbortController;
  show(view: ImportView): void;
}

/** A button under the report. */
type Offer = [label: string, run: () => unknown] | false | undefined;

/** The header of a file that is too large for a demand lies within this many bytes. */
const HEADER_BYTES = 65_536;

function nameOf([file, ...others]: Blob[]): string {
  if (others.length > 0) return `The set of ${others.length + 1} files`;
  return file instanceof File ? `“${file.name}”` : 'The pasted text';
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

function buttons(offers: Offer[]): ReactNode {
  const shown = offers.filter((offer) => !!offer);
  if (shown.length === 0) return undefined;
  return (
    <div className="row screen-only" key={shown[0][0]} ref={reveal}>
      {shown.map(([label, run]) => (
        <button key={label} onClick={run}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** An answer holds for the file that was asked about and for those after it, which are likely to be of its kind. */
function answered(request: ReadRequest, answer: Answer, from = 0): ReadRequest {
  const options = request.files.map((_, i) => ({
    ...request.options[i],
    ask: false,
    ...(i >= from && answer),
  }));
  return { ...request, options };
}

function servicesOffer(classes: DemandClass[] | undefined, request: ReadRequest, host: Host): Offer {
  if (!classes || classes.length > MAX_SERVICES) return undefined;
  function run(): void {
    try {
      load((scenario) => withClasses(scenario, classes!));
      const shared =
        'They divide the arrival rate by their weights in the file, and have the same other rates.';
      host.show({
        report: {
          tone: 'info',
          lines: [`${nameOf(request.files)} gave ${classes!.length} services.`, shared],
        },
      });
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      host.show({ report: { tone: 'error', lines: [error.message] }, offers: buttons([offer]) });
    }
  }
  const offer: Offer = [`Use as ${classes.length} services`, run];
  return offer;
}

/** Puts a reading into the scenario, and says what it was. */
function apply(reading: DemandReading | CqiReading): string {
  if (!('demand' in reading)) {
    load((scenario) => withCqi(scenario, reading));
    return reading.log ? 'a log of CQI' : 'CQI counts';
  }
  const { demand } = reading;
  load((scenario) => withService(scenario, { demand }));
  if (demand.kind === 'geometric') return 'a geometric demand';
  return `${demand.entries.length} demand ${demand.entries.length === 1 ? 'size' : 'sizes'}`;
}

function accept(reading: DemandReading | CqiReading, request: ReadRequest, host: Host): void {
  const gave = apply(reading);
  const choseColumns = reading.notes.some((note) => note.startsWith('Took the'));
  const view: ImportView = {
    report: { tone: 'info', lines: [`${nameOf(request.files)} gave ${gave}.`, ...reading.notes] },
    offers: buttons([
      'demand' in reading && servicesOffer(reading.classes, request, host),
      choseColumns && ['Choose other columns', () => runImport(answered(request, { ask: true }), host, view)],
    ]),
  };
  host.show(view);
}

/** Resolves to what the user chose, or to undefined if the dialog is closed. */
function askUser(
  message: string,
  question: Question,
  request: ReadRequest,
  host: Host,
): Promise<Answer | undefined> {
  const earlier = request.options[question.file ?? 0];
  return new Promise((onAnswer) =>
    host.show({
      pending: <QuestionDialog kind={request.kind} {...{ message, question, earlier, onAnswer }} />,
    }),
  );
}

async function refuse(
  refusal: Refusal,
  request: ReadRequest,
  host: Host,
  last?: ImportView,
): Promise<string | undefined> {
  const { message, question, classes } = refusal;
  const { kind, files } = request;
  const unseen = kind === 'demand' && refusal.kind === 'too-large';
  const holdsCqi = refusal.holdsCqi || (unseen && /cqi/i.test(await files[0].slice(0, HEADER_BYTES).text()));

  async function choose(): Promise<string | undefined> {
    const answer = await askUser(message, question!, request, host);
    if (answer) return runImport(answered(request, answer, question!.file), host);
    host.show(last ?? view);
    return message;
  }
  async function toCell(): Promise<void> {
    const cause = await runImport({ kind: 'cqi', files, options: [] }, host);
    if (cause === undefined) navigate({ tab: 'plan' });
  }
  const unchanged = `The ${kind === 'demand' ? 'demand' : 'cell'} is unchanged.`;
  const view: ImportView = {
    report: { tone: 'error', lines: [`${nameOf(files)} was not read.`, message, unchanged] },
    offers: buttons([
      holdsCqi && ['Use in the cell builder', toCell],
      servicesOffer(classes, request, host),
      classes &&
        question!.columns.length > 0 && [
          'Merge them',
          () => runImport(answered(request, { classes: null }), host),
        ],
      question && [classes ? 'Choose one' : 'Choose columns', choose],
    ]),
  };
  const offered = holdsCqi || classes !== undefined;
  if (question && (!offered || last)) return choose();
  host.show(view);
  return offered ? undefined : message;
}

/**
 * Reads files in a worker and applies what they hold, asking the user where the reader is in doubt. Resolves to the
 * cause if that ends in a refusal with nothing on offer. `last` is shown again if the user closes the question.
 */
export async function runImport(
  request: ReadRequest,
  host: Host,
  last?: ImportView,
): Promise<string | undefined> {
  const { kind, files } = request;
  const controller = host.begin();
  if (kind === 'demand' && files.length > 1) {
    return refuse({ kind: 'too-large', message: 'A demand is read from one file at a time.' }, request, host);
  }
  function stop(): void {
    controller.abort();
    host.show({ report: { tone: 'info', lines: ['The reading was stopped, and nothing is changed.'] } });
  }
  function showProgress(share?: number): void {
    const pending = (
      <div className="row import-progress" ref={reveal}>
        <progress aria-label={`${nameOf(files)} is being read`} value={share} />
        <button onClick={stop}>Stop</button>
      </div>
    );
    host.show({ pending });
  }
  showProgress();
  const options = files.map((file, i) => ({
    ...request.options[i],
    name: file instanceof File ? file.name : undefined,
  }));
  const outcome = await readFiles({ kind, files, options }, controller.signal, showProgress);
  if (!outcome) return 'The reading was stopped.';
  if ('refusal' in outcome) return refuse(outcome.refusal, request, host, last);
  accept(outcome.reading, request, host);
  return undefined;
}
