/**
 * The part of the walk that runs in the page, as `window.hands`. It finds controls by their roles, and works them by
 * events, which is several times faster than the mouse. Playwright sends this function's text, so it must stand alone.
 */
export function installHands() {
  const ROLES = {
    tab: '[role=tab]:not([aria-selected=true])',
    radio: 'input[type=radio]:not(:checked), [role=radio]',
    checkbox: 'input[type=checkbox], [role=checkbox], [role=switch]',
    select: 'select',
    slider: 'input[type=range]',
    field: 'input[type=text], input[type=number], input:not([type]), textarea',
    button: 'button:not([role]), [role=button], [role=menuitem], summary',
  };
  const FAULT =
    /\b(NaN|undefined|Infinity|\w+Error)\b|\bError:|\[object |could not be shown|computation failed|stopped unexpectedly/;

  const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const modal = () => all('dialog:modal').at(-1);
  const nameOf = (element) =>
    (element.ariaLabel || element.labels?.[0]?.textContent || element.textContent).trim().slice(0, 60);

  // Saved files and copied links stay in the page.
  const taken = {};
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => createObjectURL((taken.file = blob));
  HTMLAnchorElement.prototype.click = () => {};
  navigator.clipboard.writeText = async (text) => void (taken.link = text);

  /** The controls that can be worked now, each under its role and name. */
  function find() {
    const found = new Map();
    for (const [role, selector] of Object.entries(ROLES)) {
      for (const element of all(selector, modal())) {
        const usable = !element.disabled && !element.readOnly && element.ariaDisabled !== 'true';
        if (!usable || !element.checkVisibility({ visibilityProperty: true })) continue;
        const name = `${role} “${nameOf(element)}”`;
        let id = name;
        for (let count = 2; found.has(id); count++) id = `${name} no. ${count}`;
        found.set(id, { id, role, element });
      }
    }
    return found;
  }

  /** The fields of the smallest group around a control that has any, the nearest first. */
  function fieldsBeside(element, fields) {
    let group = element;
    while (group && !fields.some((field) => group.contains(field.element))) group = group.parentElement;
    const { x, y } = element.getBoundingClientRect();
    const distance = (field) => {
      const box = field.element.getBoundingClientRect();
      return Math.hypot(box.x - x, box.y - y);
    };
    return fields.filter((field) => group.contains(field.element)).sort((a, b) => distance(a) - distance(b));
  }

  function enter(element, value) {
    // React ignores a value that is set through the element's own property.
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), 'value').set.call(element, value);
    for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
  }

  function fault() {
    const texts = [
      ...document.body.innerText.split('\n'),
      ...all('input, textarea').map(({ value }) => value),
      ...all('[aria-label]').map(({ ariaLabel }) => ariaLabel),
      ...all('svg, svg *').flatMap((element) =>
        [...element.attributes]
          .filter(({ value }) => FAULT.test(value))
          .map(
            ({ name, value }) =>
              `<${element.tagName} ${name}="${value}"> of class “${element.closest('[class]')?.classList}”`,
          ),
      ),
    ];
    const faults = texts.filter((text) => FAULT.test(text));
    return faults.length > 0 ? faults.slice(0, 3).join(' / ').slice(0, 600) : undefined;
  }

  window.hands = {
    controls() {
      const found = [...find().values()];
      const opener = found.find(
        ({ element }) => element === document.activeElement && element.ariaExpanded === 'true',
      );
      const menu = document.getElementById(opener?.element.getAttribute('aria-controls'));
      const controls = found.map(({ id, role, element }) => ({
        id,
        role,
        inMenu: menu?.contains(element),
        options:
          role === 'select'
            ? [...element.options].filter((one) => !one.disabled).map(({ text }) => text)
            : undefined,
        ends: role === 'slider' ? [element.min, element.max] : undefined,
      }));
      return { controls, inDialog: Boolean(modal()) };
    },

    /** The fields near a control, with their texts. */
    beside(id) {
      const found = find();
      if (!found.has(id)) return [];
      const fields = [...found.values()].filter(({ role }) => role === 'field');
      return fieldsBeside(found.get(id).element, fields).map((field) => ({
        id: field.id,
        value: field.element.value,
      }));
    },

    /** A field's text, and what it says to a number that is far out of range. */
    async ask(id) {
      const { element } = find().get(id) ?? {};
      if (!element) return undefined;
      const { value } = element;
      element.focus();
      enter(element, '-9e99');
      await pause(0);
      const described = (element.getAttribute('aria-describedby') ?? '').split(' ');
      const says = described.map((one) => document.getElementById(one)?.textContent).join(' ');
      const refused = element.ariaInvalid === 'true';
      element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
      await pause(0);
      if (element.value !== value) enter(element, value);
      return { value, says: refused ? says : '' };
    },

    /** Works a control, or with none closes the dialog. Gives results `patience` ms to come, and tells what is wrong. */
    async act({ id, value, patience }) {
      const { role, element } = find().get(id) ?? {};
      if (!id) modal()?.close();
      element?.focus();
      if (role === 'select')
        enter(element, [...element.options].find(({ text }) => text === value)?.value ?? element.value);
      // The tiles of the accuracy map are SVG, which has no `click`.
      else if (value === undefined)
        element?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
      else if (element) {
        enter(element, element.maxLength > 0 ? value.slice(0, element.maxLength) : value);
        await pause(0);
        element.blur();
      }
      const deadline = performance.now() + patience;
      do await new Promise(requestAnimationFrame);
      while (document.querySelector('[aria-busy=true]') && performance.now() < deadline);
      // A menu's items may have to be loaded.
      const menu =
        element?.ariaExpanded === 'true' && document.getElementById(element.getAttribute('aria-controls'));
      while (menu && !menu.hasChildNodes() && performance.now() < deadline) await pause(10);
      return fault();
    },

    /** The scenario as the page saves it and as it links to it. A scenario that is too long has no link. */
    async scenario() {
      taken.link = undefined;
      for (const name of ['Save scenario', 'Copy link'])
        all('header button')
          .find((button) => nameOf(button).includes(name))
          .click();
      return { file: await taken.file.text(), link: taken.link };
    },
  };
}
