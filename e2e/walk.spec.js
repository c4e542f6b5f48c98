/** A seeded walk over whatever controls the page has. docs/development.md tells how to run and replay it. */
import { createHash } from 'node:crypto';
import { encodeFile } from '../src/scenario/formats/file.ts';
import { decodeLink } from '../src/scenario/formats/link.ts';
import { expect, test } from './app.js';
import { installHands } from './walk-hands.js';

const LONG = process.env.npm_lifecycle_event === 'walk';
const SEED = Number(process.env.WALK_SEED ?? (LONG ? Date.now() % 1e6 : 2));
const STEPS = Number(process.env.WALK_STEPS ?? (LONG ? 2000 : 150));

/** How often each role has its turn. A select changes what the fields beside it mean, so it has the most. */
const SHARES = { select: 10, button: 4, field: 2, tab: 0.2, radio: 1.5, checkbox: 1, slider: 1 };
/** What has been tried is this much less likely to be chosen again. */
const TRIED = 0.03;
/** In one turn of a select. */
const MAX_OPTIONS = 8;
const MAX_FIELDS_BESIDE = 2;
/** In ms: how long results may take after a value or an option, and after any other step. */
const PATIENCE = { short: 30, long: 300 };
/** For a field that names no range. */
const ODD_TEXTS = ['', `<b>"Ü", 東京 ${'W'.repeat(300)}`];

/** The ends of the range in a message such as “must be 0 or a number from 1e-6 to 1,000, not …”. */
function endsIn(message) {
  const range = /(0 or )?[a-z ]*from (-?\d[\d,.e-]*) to (-?\d(?:[\d,.e-]*\d)?)/.exec(message);
  return range
    ? [...(range[1] ? ['0'] : []), range[2], range[3]].map((end) => end.replaceAll(',', ''))
    : ODD_TEXTS;
}

class Walk {
  steps = [];
  turns = 0;
  turnsInView = 0;
  tried = new Set();
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(String(error)));
    page.on('filechooser', () => {});
  }

  hands = (method, argument) =>
    this.page.evaluate(([name, one]) => window.hands[name](one), [method, argument]);

  /** From 0 to 1. It depends on its name, not on earlier draws, so a button that comes and goes shifts no others. */
  random(name) {
    return (
      (createHash('sha1')
        .update(`${SEED} ${this.steps.length} ${this.turns} ${name}`)
        .digest()
        .readUInt32BE() +
        0.5) /
      2 ** 32
    );
  }

  /** One of the names, each with odds in proportion to its weight. */
  choose(names, weightOf = () => 1) {
    const waits = names.map((name) => -Math.log(this.random(name)) / weightOf(name));
    return names[waits.indexOf(Math.min(...waits))];
  }

  novelty = (name) => (this.tried.has(name) ? TRIED : 1);

  async step(id, value, patience = PATIENCE.long) {
    this.steps.push(value === undefined ? (id ?? 'close the dialog') : `${id}: “${value}”`);
    expect(
      (await this.hands('act', { id, value, patience })) ?? this.errors[0],
      'a fault on the page',
    ).toBeUndefined();
    const { file, link } = await this.hands('scenario');
    if (link) {
      const opened = encodeFile(decodeLink(new URL(link).hash.slice(1)));
      expect(JSON.parse(opened), 'the scenario from its link').toEqual(JSON.parse(file));
    }
    this.last = { file, link };
  }

  /** Types each end of a field's range. Now and then one stays, so that extremes meet. */
  async tryEnds(id) {
    const field = await this.hands('ask', id);
    if (!field) return;
    const ends = endsIn(field.says);
    if (this.random(`order of ${id}`) < 0.5) ends.reverse();
    for (const end of ends) await this.step(id, end, PATIENCE.short);
    if (this.random(`keep ${id}`) > 0.2 && field.value !== ends.at(-1)) await this.step(id, field.value, 0);
  }

  /** Chooses an option, and tries the fields that it has brought or changed. While there are any, it goes on. */
  async tryOptions({ id, options }) {
    const left = options.map((option) => `${id} ${option}`);
    for (let count = 0, idle = 0; count < MAX_OPTIONS && left.length > 0 && idle < 2; count++) {
      const [name] = left.splice(left.indexOf(this.choose(left, this.novelty)), 1);
      this.tried.add(name);
      const before = await this.hands('beside', id);
      await this.step(id, name.slice(id.length + 1), PATIENCE.short);
      const changed = (await this.hands('beside', id)).filter(
        (field) => !before.some((old) => old.id === field.id && old.value === field.value),
      );
      idle = changed.length > 0 ? 0 : idle + 1;
      for (const field of changed.slice(0, MAX_FIELDS_BESIDE)) await this.tryEnds(field.id);
    }
  }

  async turn() {
    this.turns++;
    this.turnsInView++;
    const { controls, inDialog } = await this.hands('controls');
    if (inDialog && this.random('close') < 0.4) return this.step();
    const menu = controls.filter(({ inMenu }) => inMenu);
    const ofRole = (role) =>
      (menu.length > 0 ? menu : controls).filter((control) => control.role === role).map(({ id }) => id);
    // The longer the walk has been in a view, the sooner it moves on.
    const shareOf = (role) =>
      SHARES[role] * (role === 'tab' ? this.turnsInView : Math.max(...ofRole(role).map(this.novelty)));
    const role = this.choose(
      Object.keys(SHARES).filter((one) => ofRole(one).length > 0),
      shareOf,
    );
    const id = this.choose(ofRole(role), this.novelty);
    const control = controls.find((one) => one.id === id);
    this.tried.add(id);
    if (role === 'tab') this.turnsInView = 0;
    if (role === 'field') return this.tryEnds(id);
    if (role === 'select') return this.tryOptions(control);
    return this.step(id, control.ends && this.choose(control.ends));
  }
}

test(`a walk of ${STEPS} steps over the page’s controls meets no fault`, async ({ app, page }) => {
  test.setTimeout(60_000 + 1000 * STEPS);
  const walk = new Walk(page);
  await page.evaluate(installHands);
  try {
    while (walk.steps.length < STEPS) await walk.turn();
    if (!walk.last.link) return;
    await page.goto('about:blank');
    await page.goto(walk.last.link);
    const { bytes } = await app.download(app.button('Save scenario'));
    expect(JSON.parse(bytes), 'the scenario in a fresh page').toEqual(JSON.parse(walk.last.file));
  } catch (error) {
    console.log(walk.steps.map((step, i) => `${i + 1}. ${step}`).join('\n'));
    console.log(`The scenario before the last step: #${walk.last?.link?.split('#')[1] ?? ''}`);
    console.log(`To replay: WALK_SEED=${SEED} WALK_STEPS=${walk.steps.length} npm run walk`);
    throw error;
  }
});
