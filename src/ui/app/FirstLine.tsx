import type { ReactElement } from 'react';
import { matchingPreset } from '../../scenario/presets.ts';
import { useScenario } from '../../state/store.ts';

/** One line for someone who has not read the paper. It goes once the scenario is their own. */
export function FirstLine(): ReactElement | null {
  const preset = useScenario((scenario) =>
    scenario.view.tab !== 'explore' || scenario.title || scenario.model.baseline
      ? undefined
      : matchingPreset(scenario),
  );
  if (!preset) return null;
  return (
    <p className="note first-line screen-only">
      Sessions blocked and dropped as{' '}
      {preset.sweep.parameter === 'arrivalRate' ? 'traffic grows' : 'signals quicken'}:{' '}
      {preset.name.replace(' ', '\u00a0')} of{' '}
      <a href="https://doi.org/10.3390/math13040619" target="_blank" rel="noreferrer">
        Maslov et al. (2025)
      </a>
      . Try a slider, or click the chart.
    </p>
  );
}
