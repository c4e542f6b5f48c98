/**
 * The kernels in AssemblyScript, with 128-bit vector instructions. `kernels.ts` says what each does, `plain.ts`
 * explains the constants, and `scripts/build-kernels.js` compiles this file. Arguments count doubles; local
 * addresses count bytes.
 */

const TINY: f64 = 1e-300;
const RESIDUAL_SCALE: f64 = 1073741824;
const LARGEST_SINGLE: f32 = 1e17;
const TRUST: f64 = 4;

/** Adding this and taking it off again rounds away what would make subnormal products, which are slow. */
const FLUSH: f32 = 1e-9;

/** Sums in single precision move to double precision after this many bytes. */
const BLOCK: i32 = 512;

function swap(v: v128): v128 {
  return v128.shuffle<f64>(v, v, 1, 0);
}

function sumOfTwo(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

function sumOfFour(v: v128): f64 {
  return sumOfTwo(f64x2.add(f64x2.promote_low_f32x4(v), f64x2.promote_low_f32x4(swap(v))));
}

/** sum + a·b */
function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function plusSingles(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function toSingles(low: v128, high: v128): v128 {
  const four = v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
  return f32x4.pmin(f32x4.pmax(four, f32x4.splat(-LARGEST_SINGLE)), f32x4.splat(LARGEST_SINGLE));
}

/** Eight outputs at a time stay in registers, and taps that reach outside the source are skipped. */
export function applyTaps(
  offsets: i32,
  weights: i32,
  taps: i32,
  source: i32,
  length: i32,
  shift: i32,
  out: i32,
  count: i32,
): void {
  const base = offsets << 3;
  let first = taps;
  // An empty source has no padding to stand in for what lies outside it.
  let end = length > 0 ? taps : 0;
  for (let i = 0; i < count; i += 8) {
    const position = i + shift;
    while (first > 0 && position + load<i32>(base + ((first - 1) << 2)) > -8) first--;
    while (end > 0 && position + load<i32>(base + ((end - 1) << 2)) >= length) end--;
    const from = (source + position) << 3;
    // prettier-ignore
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    for (let k = first; k < end; k++) {
      const p = v128.load64_splat((weights + k) << 3);
      const at = from + (load<i32>(base + (k << 2)) << 3);
      s0 = plus(s0, p, v128.load(at));
      s1 = plus(s1, p, v128.load(at, 16));
      s2 = plus(s2, p, v128.load(at, 32));
      s3 = plus(s3, p, v128.load(at, 48));
    }
    const to = (out + i) << 3;
    v128.store(to, s0);
    v128.store(to, s1, 16);
    v128.store(to, s2, 32);
    v128.store(to, s3, 48);
  }
}

/** Two values in the order in which a walk in this direction meets them. */
function inOrder(direction: i32, earlier: f64, later: f64): v128 {
  const pair = f64x2.replace_lane(f64x2.splat(earlier), 1, later);
  return direction > 0 ? pair : swap(pair);
}

/** A recurrence is as slow as its chain of dependent operations, so the chain takes four steps at once. */
export function applyGeometric(
  first: f64,
  ratio: f64,
  direction: i32,
  source: i32,
  length: i32,
  shift: i32,
  out: i32,
  count: i32,
): void {
  const step = direction << 3;
  let from = (direction > 0 ? source : source + length - 1) << 3;
  let to = (direction > 0 ? out : out + count - 1) << 3;
  let lead = direction > 0 ? shift : length - shift - count;
  let sum: f64 = 0;
  for (; lead > 0; lead--, length--, from += step)
    sum = ratio * sum + (length > 0 ? first * load<f64>(from) : 0);
  for (; lead < 0 && count > 0; lead++, count--, to += step) store<f64>(to, 0);

  const square = ratio * ratio;
  const powers = inOrder(direction, 1, ratio);
  const within = inOrder(direction, 0, first);
  const onward = inOrder(direction, first * ratio, first);
  const squares = f64x2.splat(square);
  const fourths = f64x2.splat(square * square);
  const back = direction > 0 ? 0 : 8;
  let sums = f64x2.splat(sum);
  for (let fours = min(length, count) >> 2; fours > 0; fours--) {
    const u = v128.load(from - back);
    const v = v128.load(from - back + 2 * step);
    const uParts = f64x2.mul(onward, u);
    const vParts = f64x2.mul(onward, v);
    const ofU = f64x2.add(uParts, swap(uParts));
    const ofV = f64x2.add(vParts, swap(vParts));
    v128.store(to - back, plus(f64x2.mul(within, swap(u)), powers, sums));
    v128.store(to - back + 2 * step, plus(f64x2.mul(within, swap(v)), powers, plus(ofU, squares, sums)));
    sums = plus(plus(ofV, squares, ofU), fourths, sums);
    from += 4 * step;
    to += 4 * step;
    length -= 4;
    count -= 4;
  }
  for (sum = f64x2.extract_lane(sums, 0); count > 0; count--, length--, from += step, to += step) {
    store<f64>(to, sum);
    sum = (sum > TINY ? ratio * sum : 0) + (length > 0 ? first * load<f64>(from) : 0);
  }
}

export function dot(a: i32, b: i32, count: i32): f64 {
  // prettier-ignore
  let s0 = f64x2.splat(0), s1 = s0, i = 0;
  for (; i + 4 <= count; i += 4) {
    s0 = plus(s0, v128.load((a + i) << 3), v128.load((b + i) << 3));
    s1 = plus(s1, v128.load((a + i) << 3, 16), v128.load((b + i) << 3, 16));
  }
  let sum = sumOfTwo(f64x2.add(s0, s1));
  for (; i < count; i++) sum += load<f64>((a + i) << 3) * load<f64>((b + i) << 3);
  return sum;
}

/** Stores elements i and i + 1 of a vector, or only the first where that is its last. */
function put(out: i32, i: i32, count: i32, pair: v128): void {
  if (i + 1 < count) v128.store((out + i) << 3, pair);
  else v128.store64_lane((out + i) << 3, pair, 0);
}

export function combine(out: i32, α: f64, a: i32, β: f64, b: i32, count: i32): void {
  // prettier-ignore
  const alphas = f64x2.splat(α), betas = f64x2.splat(β), tiny = f64x2.splat(TINY);
  for (let i = 0; i < count; i += 2) {
    const pair = plus(f64x2.mul(alphas, v128.load((a + i) << 3)), betas, v128.load((b + i) << 3));
    put(out, i, count, v128.andnot(pair, f64x2.lt(pair, tiny)));
  }
}

export function multiply(out: i32, α: f64, a: i32, b: i32, count: i32): void {
  const alphas = f64x2.splat(α);
  for (let i = 0; i < count; i += 2) {
    put(out, i, count, f64x2.mul(f64x2.mul(alphas, v128.load((a + i) << 3)), v128.load((b + i) << 3)));
  }
}

export function divide(out: i32, a: i32, b: i32, count: i32): void {
  const least = f64x2.splat(1e-307);
  for (let i = 0; i < count; i += 2) {
    const divisors = v128.load((b + i) << 3);
    put(out, i, count, v128.and(f64x2.div(v128.load((a + i) << 3), divisors), f64x2.gt(divisors, least)));
  }
}

export function blend(
  out: i32,
  first: i32,
  factors: i32,
  terms: i32,
  floor: f64,
  least: i32,
  count: i32,
): void {
  for (let i = 0; i < count; i += 2) {
    let sum = f64x2.splat(0);
    for (let k = 0, at = first + i; k < terms; k++, at += count)
      sum = plus(sum, v128.load64_splat((factors + k) << 3), v128.load(at << 3));
    put(out, i, count, f64x2.pmax(sum, f64x2.mul(f64x2.splat(floor), v128.load((least + i) << 3))));
  }
}

export function squareRoot(values: i32, count: i32): void {
  for (let i = 0; i < count; i += 2) put(values, i, count, f64x2.sqrt(v128.load((values + i) << 3)));
}

/** Takes the fields of `LevelEquations`. An odd count runs one state into the padding, where c and gain are 0. */
export function solveLevel(
  x: i32,
  length: i32,
  count: i32,
  low: i32,
  rows: i32,
  stride: i32,
  rates: i32,
  services: i32,
  departureScale: f64,
  arrivalScale: f64,
  signalScale: f64,
  sums: i32,
): void {
  // prettier-ignore
  const state = x << 3, vector = length << 3, row = stride << 3, end = count << 3, granted = rows << 3;
  const c = state + vector;
  const released = granted + row;
  const asking = released + row;
  const leaving = asking + row + (low << 3);
  const departures = f64x2.splat(departureScale);

  // The other services' inflow is added to the first's, which then takes one loop.
  for (let other = 4 * row; other < 4 * row * services; other += 4 * row) {
    for (let i = 0; i < end; i += 16) {
      const above = f64x2.mul(v128.load(leaving + other + i), v128.load(released + other + i));
      const below = f64x2.add(v128.load(granted + i), v128.load(granted + other + i));
      v128.store(granted + i, plus(below, f64x2.mul(departures, v128.load(c + i)), above));
    }
  }

  let arrivals = f64x2.splat(arrivalScale * load<f64>(rates << 3));
  let signals = f64x2.splat(signalScale * load<f64>(rates << 3, 8));
  // prettier-ignore
  const gain = c + vector, upward = gain + vector, downward = upward + vector;

  // prettier-ignore
  let total = f64x2.splat(0), rising = total, falling = total;
  for (let i = 0; i < end; i += 16) {
    const weight = v128.load(c + i);
    const freed = f64x2.mul(weight, v128.load(released + i));
    const inflow = plus(v128.load(granted + i), f64x2.mul(departures, v128.load(leaving + i)), freed);
    const value = f64x2.mul(v128.load(gain + i), inflow);
    const mass = f64x2.mul(weight, value);
    v128.store(state + i, value);
    v128.store(asking + i, plus(f64x2.mul(arrivals, mass), signals, freed));
    total = f64x2.add(total, mass);
    rising = plus(rising, v128.load(upward + i), value);
    falling = plus(falling, v128.load(downward + i), value);
  }
  store<f64>(sums << 3, sumOfTwo(total));
  store<f64>(sums << 3, sumOfTwo(rising), 8);
  store<f64>(sums << 3, sumOfTwo(falling), 16);

  for (let k = 0, other = 0; k < services; k++, other += 4 * row) {
    arrivals = f64x2.splat(arrivalScale * load<f64>((rates + 2 * k) << 3));
    signals = f64x2.splat(signalScale * load<f64>((rates + 2 * k) << 3, 8));
    for (let i = 0; k > 0 && i < end; i += 16) {
      const requests = plus(
        f64x2.mul(arrivals, v128.load(state + i)),
        signals,
        v128.load(released + other + i),
      );
      v128.store(asking + other + i, f64x2.mul(v128.load(c + i), requests));
    }
    for (let i = end; i < end + 64; i += 16) v128.store(asking + other + i, f64x2.splat(0));
  }
}

function add(to: i32, four: v128): void {
  store<f64>(to, load<f64>(to) + sumOfFour(four));
}

/** out[k] += the inner product of a vector of singles with the k-th of four others, `apart` bytes apart. */
function dotFour(vector: i32, a: i32, apart: i32, from: i32, end: i32, out: i32): void {
  // prettier-ignore
  let sa = f32x4.splat(0), sb = sa, sc = sa, sd = sa;
  // prettier-ignore
  const b = a + apart, c = b + apart, d = c + apart;
  for (let i = from; i < end; i += 16) {
    const four = v128.load(vector + i);
    sa = plusSingles(sa, four, v128.load(a + i));
    sb = plusSingles(sb, four, v128.load(b + i));
    sc = plusSingles(sc, four, v128.load(c + i));
    sd = plusSingles(sd, four, v128.load(d + i));
  }
  add(out, sa);
  add(out + 8, sb);
  add(out + 16, sc);
  add(out + 24, sd);
}

export function recordStep(x: i32, history: i32, length: i32, slot: i32, out: i32): f64 {
  // prettier-ignore
  const values = x << 3, weights = history << 3, apart = length << 2, sums = out << 3;
  const input = weights + 2 * apart;
  const last = input + 2 * apart;
  const residuals = last + 2 * apart;
  const step = residuals + (1 + slot) * apart;
  // prettier-ignore
  const scale = f64x2.splat(RESIDUAL_SCALE), flush = f32x4.splat(FLUSH);
  for (let k = 0; k < 9; k++) store<f64>(sums + 8 * k, 0);
  let norm: f64 = 0;
  for (let from = 0; from < apart; from += BLOCK) {
    const end = min(apart, from + BLOCK);
    // prettier-ignore
    let squares = f32x4.splat(0), projection = squares;
    for (let i = from; i < end; i += 16) {
      const at = 2 * i;
      // prettier-ignore
      const low = v128.load(values + at), high = v128.load(values + at, 16);
      const exact = toSingles(
        f64x2.mul(f64x2.mul(scale, v128.load(weights + at)), f64x2.sub(low, v128.load(input + at))),
        f64x2.mul(f64x2.mul(scale, v128.load(weights + at, 16)), f64x2.sub(high, v128.load(input + at, 16))),
      );
      const residual = f32x4.sub(f32x4.add(exact, flush), flush);
      if (slot >= 0) {
        const change = f32x4.sub(residual, v128.load(residuals + i));
        projection = plusSingles(projection, change, residual);
        v128.store(step + i, change);
        v128.store(
          step + 8 * apart + i,
          toSingles(f64x2.sub(low, v128.load(last + at)), f64x2.sub(high, v128.load(last + at, 16))),
        );
      }
      v128.store(residuals + i, residual);
      v128.store(last + at, low);
      v128.store(last + at, high, 16);
      squares = plusSingles(squares, residual, residual);
    }
    norm += sumOfFour(squares);
    add(sums + 64, slot >= 0 ? projection : squares);
    dotFour(step, residuals + apart, apart, from, end, sums);
    dotFour(step, residuals + 5 * apart, apart, from, end, sums + 32);
  }
  return sqrt(norm) / RESIDUAL_SCALE;
}

/** Takes `change` off two values, within the trusted factor. */
function shiftPair(values: i32, input: i32, change: v128): void {
  const value = v128.load(values);
  const least = f64x2.mul(value, f64x2.splat(1 / TRUST));
  const mixed = f64x2.pmin(f64x2.pmax(f64x2.sub(value, change), least), f64x2.mul(value, f64x2.splat(TRUST)));
  v128.store(values, mixed);
  v128.store(input, mixed);
}

function factor(factors: i32, k: i32): v128 {
  return f32x4.splat(f32(load<f64>((factors + k) << 3)));
}

export function extrapolate(x: i32, history: i32, length: i32, factors: i32): void {
  // prettier-ignore
  const values = x << 3, weights = history << 3, apart = length << 2;
  const input = weights + 2 * apart;
  const steps = weights + 15 * apart;
  // prettier-ignore
  const f0 = factor(factors, 0), f1 = factor(factors, 1), f2 = factor(factors, 2), f3 = factor(factors, 3),
    f4 = factor(factors, 4), f5 = factor(factors, 5), f6 = factor(factors, 6), f7 = factor(factors, 7);
  for (let i = 0; i < apart; i += 16) {
    let at = steps + i;
    let change = f32x4.mul(f0, v128.load(at));
    change = plusSingles(change, f1, v128.load((at += apart)));
    change = plusSingles(change, f2, v128.load((at += apart)));
    change = plusSingles(change, f3, v128.load((at += apart)));
    change = plusSingles(change, f4, v128.load((at += apart)));
    change = plusSingles(change, f5, v128.load((at += apart)));
    change = plusSingles(change, f6, v128.load((at += apart)));
    change = plusSingles(change, f7, v128.load(at + apart));
    at = 2 * i;
    shiftPair(values + at, input + at, f64x2.promote_low_f32x4(change));
    at += 16;
    shiftPair(values + at, input + at, f64x2.promote_low_f32x4(swap(change)));
  }
}
