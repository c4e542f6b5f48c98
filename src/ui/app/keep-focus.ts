/** When the focused control disappears, the keyboard goes to its nearest neighbour, not back to the top of the page. */

/** Text fields are passed over, since on a phone they would bring up the keyboard. */
const NEIGHBOURS = 'button, select, summary, [type=range], [type=checkbox], [type=radio]:checked';

function lineage(element: Element): Element[] {
  return element.parentElement ? [element, ...lineage(element.parentElement)] : [element];
}

export function keepFocusIn(root: Element): void {
  let last: { ancestors: Element[]; earlier: Set<Element> } | undefined;

  root.addEventListener('focusin', ({ target }) => {
    const element = target as Element;
    const all = [...root.querySelectorAll(NEIGHBOURS)];
    const earlier = all.filter(
      (other) => other.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    last = { ancestors: lineage(element), earlier: new Set(earlier) };
  });

  // Some browsers send this for a removal too, so the verdict waits until that is over.
  root.addEventListener('focusout', ({ target }) =>
    setTimeout(() => {
      if (last?.ancestors[0] === target && last.ancestors[0].isConnected && document.activeElement !== target)
        last = undefined;
    }),
  );

  new MutationObserver(() => {
    if (!last || last.ancestors[0].isConnected || document.activeElement !== document.body) return;
    const { ancestors, earlier } = last;
    last = undefined;
    for (const ancestor of ancestors.filter((one) => one.isConnected)) {
      const visible = [...ancestor.querySelectorAll<HTMLElement>(NEIGHBOURS)].filter(
        (one) => one.offsetParent && !one.matches(':disabled'),
      );
      const next = visible.find((one) => !earlier.has(one)) ?? visible.at(-1);
      if (next) return next.focus({ preventScroll: true });
    }
  }).observe(root, { childList: true, subtree: true });
}
