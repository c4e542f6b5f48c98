/** The scenario and its history. */
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { serviceName } from '../scenario/describe.ts';
import { DEFAULT_SCENARIO } from '../scenario/presets.ts';
import { sameData } from '../scenario/same-data.ts';
import { type Scenario, type Study, studyOf, type View, withStudy } from '../scenario/scenario.ts';
import type { ScenarioCell, ScenarioMix } from '../scenario/systems.ts';

const MAX_UNDO = 200;

export type Edit = (scenario: Scenario) => Scenario;

interface State {
  scenario: Scenario;
  past: Scenario[];
  future: Scenario[];
  /** The drag, or the typing in one field, that is under way, and the scenario from before it. */
  gesture: { id: string; start: Scenario; past: Scenario[] } | null;
  /** Rises when the scenario is replaced as a whole, which tells fields to drop half-typed text. */
  epoch: number;
  /** Why the link in the address bar could not be opened. No scenario is shown meanwhile. */
  linkError: string | null;
  /** Whether the scenario, when last saved to the address bar, did not fit there. */
  tooLongForLink: boolean;
}

export const useStore = create<State>(() => ({
  scenario: DEFAULT_SCENARIO,
  past: [],
  future: [],
  gesture: null,
  epoch: 0,
  linkError: null,
  tooLongForLink: false,
}));

export function useScenario<Part>(select: (scenario: Scenario) => Part): Part {
  return useStore((state) => select(state.scenario));
}

/** Of the study that the page is about. */
export function useStudy<Part>(select: (study: Study) => Part): Part {
  return useScenario((scenario) => select(studyOf(scenario)));
}

export function useServiceNames(): string[] {
  return useStudy(useShallow(({ system }) => system.services.map((_, k) => serviceName(system.services, k))));
}

/** The chosen service's name, where there are several. */
export function useChosenName(): string | undefined {
  return useStudy(({ system, service }) =>
    system.services.length > 1 ? serviceName(system.services, service) : undefined,
  );
}

export function currentScenario(): Scenario {
  return useStore.getState().scenario;
}

/**
 * Applies an edit as one step of undo. Edits under one gesture id replace each other until `endGesture`,
 * so the values that a drag or a typed number passes through leave no trace.
 */
export function edit(change: Edit, gestureId?: string): void {
  useStore.setState((state) => {
    const continued = state.gesture?.id === gestureId ? state.gesture : null;
    const { start, past } = continued ?? { start: state.scenario, past: state.past };
    const scenario = change(start);
    if (sameData(scenario, state.scenario)) return state;
    return {
      scenario,
      past: sameData(scenario, start) ? past : [...past.slice(1 - MAX_UNDO), start],
      future: [],
      gesture: gestureId === undefined ? null : { id: gestureId, start, past },
    };
  });
}

/** Edits the study that the page is about. */
export function editStudy(change: (study: Study) => Study, gestureId?: string): void {
  edit((scenario) => withStudy(scenario, change), gestureId);
}

export function editModel(
  change: (study: Study<ScenarioMix>) => Study<ScenarioMix>,
  gestureId?: string,
): void {
  edit((scenario) => ({ ...scenario, model: change(scenario.model) }), gestureId);
}

export function editCell(
  change: (study: Study<ScenarioCell>) => Study<ScenarioCell>,
  gestureId?: string,
): void {
  edit((scenario) => ({ ...scenario, cell: change(scenario.cell) }), gestureId);
}

export function endGesture(): void {
  useStore.setState({ gesture: null });
}

/** Takes back what a gesture has done so far, and tells whether there was any. */
export function cancelGesture(gestureId: string): boolean {
  const { gesture } = useStore.getState();
  if (gesture?.id !== gestureId) return false;
  useStore.setState({ scenario: gesture.start, past: gesture.past, gesture: null });
  return true;
}

/** Changes some fields of one part of the scenario. */
export function editPart<Key extends 'view' | 'map' | 'figure'>(
  key: Key,
  change: Partial<Scenario[Key]>,
  gestureId?: string,
): void {
  edit((scenario) => ({ ...scenario, [key]: { ...scenario[key], ...change } }), gestureId);
}

/** The same for the study that the page is about. */
export function editStudyPart<Key extends 'sweep' | 'simulation'>(
  key: Key,
  change: Partial<Study[Key]>,
  gestureId?: string,
): void {
  editStudy((study) => ({ ...study, [key]: { ...study[key], ...change } }), gestureId);
}

/** An edit that loads something whole: a preset, a file or a link. */
export function load(change: Edit): void {
  edit(change);
  useStore.setState((state) => ({ epoch: state.epoch + 1, linkError: null }));
}

/** Looking elsewhere is no edit, so undo passes over it. */
function look(change: Edit): void {
  useStore.setState(({ scenario }) => ({ scenario: change(scenario), gesture: null }));
}

export function navigate(place: Partial<Pick<View, 'tab' | 'check'>>): void {
  look((scenario) => ({ ...scenario, view: { ...scenario.view, ...place } }));
}

export function chooseSystem(active: Scenario['active']): void {
  look((scenario) => ({ ...scenario, active }));
}

export function chooseService(service: number): void {
  look((scenario) => withStudy(scenario, (study) => ({ ...study, service })));
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  useStore.setState((state) => {
    const target = state[from].at(-1);
    if (!target) return state;
    const { tab, check } = state.scenario.view;
    return {
      scenario: { ...target, view: { ...target.view, tab, check } },
      [from]: state[from].slice(0, -1),
      [to]: [...state[to], state.scenario],
      gesture: null,
      epoch: state.epoch + 1,
    };
  });
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
