/** Where an engine stands, in its own layout. */
export interface EngineState {
  generator: readonly number[];
  customers: Float64Array;
}

/** A system that can be stepped, saved and restored. The result is the same however the run is sliced. */
export interface Engine {
  /** Steps through events and adds them to the slot at `start`. Gives their number: fewer if the run has ended. */
  run(events: number, slots: Float64Array, start: number): number;
  save(): EngineState;
}
