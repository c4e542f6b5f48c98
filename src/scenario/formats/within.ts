/** The few checks that every version's schema is written in. They hold no key or range of their own. */
import * as v from 'valibot';
import { describeRange, inRange, type Range } from '../../model/system/range.ts';

type NumberSchema = v.GenericSchema<number>;
type OptionalNumber = v.OptionalSchema<NumberSchema, undefined>;

export function within(range: Range): NumberSchema {
  return v.custom<number>(
    (value) => inRange(value, range),
    () => describeRange(range),
  );
}

export function eachWithin<Name extends string>(ranges: Record<Name, Range>): Record<Name, NumberSchema> {
  const entries = Object.entries<Range>(ranges).map(([name, range]) => [name, within(range)]);
  return Object.fromEntries(entries) as Record<Name, NumberSchema>;
}

export function optionallyWithin<Name extends string>(
  ranges: Record<Name, Range>,
): Record<Name, OptionalNumber> {
  const entries = Object.entries<Range>(ranges).map(([name, range]) => [name, v.optional(within(range))]);
  return Object.fromEntries(entries) as Record<Name, OptionalNumber>;
}

/** A check by a function that tells what is wrong, if anything is. */
export function obeys<Input>(
  problem: (input: NoInfer<Input>) => string | undefined,
): v.CheckAction<Input, (issue: v.CheckIssue<Input>) => string> {
  return v.check(
    (input: Input) => !problem(input),
    (issue) => problem(issue.input)!,
  );
}
