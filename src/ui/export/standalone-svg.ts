import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** Fonts that every reader has. The page's own would not load inside an image. */
export const EXPORT_FONT = 'Helvetica, Arial, "Liberation Sans", sans-serif';

const SHAPE_STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-opacity',
  'stroke-linejoin',
];
const TEXT_STYLES = ['fill', 'font-size', 'font-weight', 'font-style'];
const PAGE_ONLY = /^(class|style|role|tabindex|name|pointer-events|aria-.*)$/;
const MAX_WAITS = 100;

/** Replaces style sheets and variables by plain attributes, which any program understands. */
function bake(svg: SVGElement): SVGElement {
  const copy = svg.cloneNode(true) as SVGElement;
  const originals = [svg, ...svg.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((element, i) => {
    for (const { name, value } of [...element.attributes]) {
      if (PAGE_ONLY.test(name) || value.includes('var(')) element.removeAttribute(name);
    }
    const style = getComputedStyle(originals[i]);
    const isText = element.matches('text, tspan');
    if (!isText && !element.matches('path, line, rect, circle')) return;
    for (const name of isText ? TEXT_STYLES : SHAPE_STYLES)
      element.setAttribute(name, style.getPropertyValue(name));
  });
  return copy;
}

/** Renders an element off screen in the light theme, and returns its first SVG, freed of the page. */
export async function renderStandalone(element: ReactElement): Promise<SVGElement> {
  const stage = document.createElement('div');
  stage.className = 'export-stage plot';
  stage.inert = true;
  document.body.append(stage);
  const root = createRoot(stage);
  try {
    flushSync(() => root.render(element));
    // recharts draws over several frames and does not say when it is done.
    for (let waits = 0, quiet = 0, last = ''; quiet < 3; waits++) {
      if (waits > MAX_WAITS) throw new Error('The chart did not finish drawing.');
      await new Promise(requestAnimationFrame);
      quiet = stage.innerHTML === last && stage.querySelector('svg text') ? quiet + 1 : 0;
      last = stage.innerHTML;
    }
    return bake(stage.querySelector('svg')!);
  } finally {
    root.unmount();
    stage.remove();
  }
}
