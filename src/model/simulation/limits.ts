import type { Range } from '../system/range.ts';

export const SEED_RANGE: Range = { label: 'Seed (seed)', min: 0, max: 2 ** 32 - 1, integer: true };
export const EVENTS_RANGE: Range = { label: 'Events (events)', min: 1, max: 1e12, integer: true };
export const SESSIONS_RANGE: Range = { ...EVENTS_RANGE, label: 'Sessions (sessions)' };
export const STREAMS_RANGE: Range = { label: 'Streams (streams)', min: 1, max: 64, integer: true };
