import type { ReactNode } from 'react';
import { readFiles, type ReadRequest, type Refusal } from '../../compute/read-files.ts';
import type { CqiReading } from '../../import/cqi/reading.ts';
import type { DemandReading } from '../../import/demand/reading.ts';
import type { DemandClass, Question } from '../../import/refusal.ts';
import { RelsError } from '../../model/error.ts';
import { MAX_SERVICES } from '../../model/system/mix.ts';
import { withCqi } from '../../scenario/cell-edits.ts';
import { serviceName } from '../../scenario/describe.ts';
import { withService } from '../../scenario/edits.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { withClasses } from '../../scenario/service-edits.ts';
import { reportUnloaded } from '../../state/release.ts';
import { chooseSystem, currentScenario, load } from '../../state/store.ts';
import { followService } from './follow-service.ts';
import { isOtherKind } from './other-kind.ts';
import { type Answer, QuestionDialog } from './QuestionDialog.tsx';
import { type ImportView, newRead, type Read, READ_KINDS, startRead } from './reads.ts';
import { reveal } from './ReadStatus.tsx';
import { sideEffects } from './side-effects.ts';
import './import.css';

/** A button under the report. */
type Offer = [label: string, run: () => unknown] | false | undefined;

/** Of each kind of read: what it changes, and the other system, for files that turn out to be its data. */
const KINDS = {
  demand: { subject: 'demand', other: 'cell', offer: 'Use for the radio cell' },
  cqi: { subject: 'cell', other: 'model', offer: 'Use as a demand of the paper’s model' },
} as const;

function nameOf([file, ...others]: Blob[]): string {
  if (others.length > 0) return `The set of ${others.length + 1} files`;
  return file instanceof File ? `“${file.name}”` : 'The pasted text';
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

/** Shows a report for as long as the counts or the demand that it is about stay as they are. */
function tell(view: ImportView, { kind }: ReadRequest, read: Read): void {
  const subject = ({ cell, model }: Scenario): unknown =>
    kind === 'cqi' ? cell.system.radio.counts : model.system.services[read.service() ?? -1]?.demand;
  const described = subject(currentScenario());
  read.show({ ...view, holds: (scenario) => subject(scenario) === described });
}

/** Calls `apply` for the service that the file was opened for. If that is gone, the user may give it to another. */
function forService(request: ReadRequest, read: Read, apply: (index: number, read: Read) => void): void {
  const index = read.service();
  if (index !== undefined) return apply(index, read);
  const lines = [
    `${nameOf(request.files)} was opened for a service that is no longer there.`,
    'Nothing is changed.',
  ];
  const offers = buttons([
    ['Use for the chosen service', () => forService(request, newRead('demand'), apply)],
  ]);
  tell({ report: { tone: 'error', lines }, offers }, request, read);
}

function servicesOffer(classes: DemandClass[] | undefined, request: ReadRequest, opened: Read): Offer {
  if (!classes || classes.length > MAX_SERVICES) return undefined;
  function apply(index: number, read: Read): void {
    try {
      load((scenario) => ({ ...scenario, model: withClasses(scenario.model, classes!, index) }));
      const lines = [
        `${nameOf(request.files)} gave ${classes!.length} services.`,
        'They divide the arrival rate by their weights in the file, and have the same other rates.',
      ];
      const holds = ({ model }: Scenario): boolean =>
        classes!.every(({ demand }) => model.system.services.some((service) => service.demand === demand));
      read.show({ report: { tone: 'info', lines }, holds });
    } catch (error) {
      if (!(error instanceof RelsError)) throw error;
      const offers = buttons([servicesOffer(classes, request, read)]);
      tell({ report: { tone: 'error', lines: [error.message] }, offers }, request, read);
    }
  }
  return [`Use as ${classes.length} services`, () => forService(request, opened, apply)];
}

/** Puts a reading into the scenario, and says what it was. */
function accept(reading: DemandReading | CqiReading, request: ReadRequest, opened: Read): void {
  const warnings = 'warnings' in reading ? reading.warnings : undefined;
  function report(gave: string, read: Read, offer: Offer, besides: string[] = []): void {
    const chooseAgain = (): unknown => runImport(answered(request, { ask: true }), read, view);
    const notes = reading.notes.filter((note) => !warnings?.includes(note));
    const view: ImportView = {
      report: {
        tone: 'info',
        lines: [`${nameOf(request.files)} gave ${gave}.`, ...besides, ...notes],
        warnings,
      },
      offers: buttons([offer, reading.choseColumns && ['Choose other columns', chooseAgain]]),
    };
    tell(view, request, read);
  }
  if (!('demand' in reading)) {
    const earlier = currentScenario().cell.system;
    load((scenario) => withCqi(scenario, reading));
    const besides = sideEffects(earlier, currentScenario().cell.system);
    const zeroAsMissing = !request.options[0]?.zeroAsMissing;
    const zeros: Offer = !!reading.zeroShare && [
      zeroAsMissing ? 'Take CQI 0 as missing' : 'Take CQI 0 as no link',
      () => runImport(answered(request, { zeroAsMissing }), opened),
    ];
    return report(reading.log ? 'a log of CQI' : 'CQI counts', opened, zeros, besides);
  }
  const { demand, classes } = reading;
  forService(request, opened, (index, read) => {
    load((scenario) => ({ ...scenario, model: withService(scenario.model, { demand }, index) }));
    read.service = followService(index, read.controller.signal);
    const { services } = currentScenario().model.system;
    const gave =
      demand.kind === 'geometric'
        ? 'a geometric demand'
        : `${demand.entries.length} demand ${demand.entries.length === 1 ? 'size' : 'sizes'}`;
    const owner = services.length > 1 ? ` for ${serviceName(services, index)}` : '';
    report(gave + owner, read, servicesOffer(classes, request, read));
  });
}

/** Resolves to what the user chose, or to undefined if the dialog is closed. */
function askUser(
  message: string,
  question: Question,
  request: ReadRequest,
  read: Read,
): Promise<Answer | undefined> {
  const earlier = request.options[question.file ?? 0];
  return new Promise((onAnswer) =>
    read.show({
      pending: <QuestionDialog kind={request.kind} {...{ message, question, earlier, onAnswer }} />,
    }),
  );
}

async function refuse(
  refusal: Refusal,
  request: ReadRequest,
  read: Read,
  last?: ImportView,
): Promise<string | undefined> {
  const { message, question, classes } = refusal;
  const { kind, files } = request;
  const { subject, other, offer } = KINDS[kind];
  const misplaced = await isOtherKind(refusal, request, read.controller.signal);
  if (read.controller.signal.aborted) return message;

  async function choose(): Promise<string | undefined> {
    const answer = await askUser(message, question!, request, read);
    if (answer) return runImport(answered(request, answer, question!.file), read);
    tell(last ?? view, request, read);
    return message;
  }
  function handOver(): Promise<string | undefined> {
    read.show({});
    chooseSystem(other);
    return startRead(READ_KINDS[other], files);
  }
  if (misplaced && read.orOtherKind) return handOver();
  const unchanged = `The ${subject} is unchanged.`;
  const view: ImportView = {
    report: { tone: 'error', lines: [`${nameOf(files)} was not read.`, message, unchanged] },
    offers: buttons([
      misplaced && [offer, handOver],
      servicesOffer(classes, request, read),
      classes &&
        question!.columns.length > 0 && [
          'Merge them',
          () => runImport(answered(request, { classes: null }), read),
        ],
      question && [classes ? 'Choose one' : 'Choose columns', choose],
    ]),
  };
  const offered = misplaced || classes !== undefined;
  if (question && (!offered || last)) return choose();
  tell(view, request, read);
  return offered ? undefined : message;
}

/**
 * Reads files in a worker and applies what they hold, asking the user where the reader is in doubt. Resolves to the
 * cause if that ends in a refusal with nothing on offer. `last` is shown again if the user closes the question.
 */
export async function runImport(
  request: ReadRequest,
  read: Read,
  last?: ImportView,
): Promise<string | undefined> {
  const { kind, files } = request;
  const { controller } = read;
  if (kind === 'demand' && files.length > 1) {
    return refuse({ kind: 'too-large', message: 'A demand is read from one file at a time.' }, request, read);
  }
  function stop(): void {
    controller.abort();
    tell(
      { report: { tone: 'info', lines: ['The reading was stopped, and nothing is changed.'] } },
      request,
      read,
    );
  }
  function showProgress(share?: number): void {
    const pending = (
      <div className="row import-progress" ref={reveal}>
        <progress aria-label={`${nameOf(files)} is being read`} value={share} />
        <button onClick={stop}>Stop</button>
      </div>
    );
    read.show({ pending });
  }
  showProgress();
  const options = files.map((file, i) => ({
    ...request.options[i],
    name: file instanceof File ? file.name : undefined,
  }));
  const outcome = await readFiles({ kind, files, options }, controller.signal, showProgress);
  if (!outcome) return 'The reading was stopped.';
  if ('refusal' in outcome && outcome.refusal.unloaded) void reportUnloaded();
  if ('refusal' in outcome) return refuse(outcome.refusal, request, read, last);
  accept(outcome.reading, request, read);
  return undefined;
}
