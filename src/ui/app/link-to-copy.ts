import type { Scenario } from '../../scenario/scenario.ts';
import type { ScenarioCell } from '../../scenario/systems.ts';
import { linkTo, saveToAddressBar } from '../../state/address-bar.ts';
import { notify } from '../../state/notices.ts';
import { currentScenario, useStore } from '../../state/store.ts';
import { saveScenarioFile } from './scenario-file.ts';

/** Whether anything that the page shows rests on a log. */
function showsLog({ active, cell: { system, baseline } }: Scenario): boolean {
  return active === 'cell' && [system, baseline].some((one) => one?.radio.source === 'log');
}

/** A cell that followed its log is left with the log's counts. */
function withoutLog(system: ScenarioCell): ScenarioCell {
  const { source } = system.radio;
  return {
    ...system,
    radio: { ...system.radio, log: undefined, source: source === 'log' ? 'counts' : source },
  };
}

function withoutLogs(scenario: Scenario): Scenario {
  const { system, baseline } = scenario.cell;
  const cell = { ...scenario.cell, system: withoutLog(system), baseline: baseline && withoutLog(baseline) };
  return { ...scenario, cell };
}

/** The scenario's link. One that would be too long goes without a log that the page does not show, and a notice says so. */
export function linkToCopy(): string | undefined {
  const scenario = currentScenario();
  const whole = linkTo(scenario);
  if (whole) return whole;

  const needsLog = showsLog(scenario);
  const shorter = needsLog ? null : linkTo(withoutLogs(scenario));
  saveToAddressBar();
  notify({
    topic: 'link',
    tone: shorter ? 'info' : 'error',
    text: shorter
      ? 'The link leaves out the radio cell’s CQI log, which is too long for it. Nothing in view rests on the log.'
      : `This scenario is too long for a link${needsLog ? ', because of its CQI log' : ''}. Send it as a file.`,
    actions: [{ label: 'Save as a file', run: saveScenarioFile }],
    holds: () => useStore.getState().tooLongForLink && showsLog(currentScenario()) === needsLog,
  });
  return shorter ?? undefined;
}
