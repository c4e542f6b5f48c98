/** Turns what React draws for the page into plain SVG 1.1, which any program understands. */
import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { xmlText } from './text.ts';

const MAX_WAITS = 100;

/** The elements that are kept, with the attributes that place them. Nothing else leaves the page. */
const GEOMETRY: Record<string, string[]> = {
  g: [],
  path: ['d'],
  line: ['x1', 'y1', 'x2', 'y2'],
  rect: ['x', 'y', 'width', 'height', 'rx'],
  circle: ['cx', 'cy', 'r'],
  text: ['x', 'y'],
  tspan: ['dy'],
};

/** Styles that become attributes, each with the value that needs no mention. */
const FILL = { fill: '', 'fill-opacity': '1' };
const STROKE = {
  stroke: '',
  'stroke-width': '1',
  'stroke-dasharray': 'none',
  'stroke-opacity': '1',
  'stroke-linejoin': 'miter',
};
const TYPE = { ...FILL, 'font-size': '', 'font-weight': 'normal', 'text-anchor': 'start' };

/** For a figure in a paper: it has finer curves and firmer axes, and may do without colour. */
export type Look = 'screen' | 'print' | 'grey';

export function svgElement(name: string, attributes: Record<string, string | number> = {}): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

function plainValue(name: string, value: string, look: Look): string {
  if (name === 'font-weight') return Number(value) >= 600 ? 'bold' : 'normal';
  if (!value.startsWith('rgb')) return value.replace(/px|,/g, '');
  const [r, g, b] = value.match(/[\d.]+/g)!.map(Number);
  // Luma, by ITU-R BT.601.
  const channels = look === 'grey' ? Array<number>(3).fill(0.299 * r + 0.587 * g + 0.114 * b) : [r, g, b];
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

/** A node's plain copy. A group that moves nothing gives way to its children. */
function bake(node: Node, look: Look): (SVGElement | string)[] {
  if (!(node instanceof SVGElement)) return node instanceof Text ? [xmlText(node.data)] : [];
  const name = node.localName;
  const children = [...node.childNodes].flatMap((child) => bake(child, look));
  if (name === 'svg') {
    const [x, y] = ['x', 'y'].map((key) => node.getAttribute(key) ?? 0);
    const group = svgElement('g', x || y ? { transform: `translate(${x},${y})` } : {});
    group.append(...children);
    return [group];
  }
  const isText = name === 'text' || name === 'tspan';
  if (!(name in GEOMETRY) || (isText && !node.textContent) || node.getAttribute('d') === '') return [];
  if (name === 'g' && !node.hasAttribute('transform')) return children;

  const style = getComputedStyle(node);
  if (style.display === 'none') return [];

  const copy = svgElement(name);
  for (const key of [...GEOMETRY[name], 'transform'])
    if (node.hasAttribute(key)) copy.setAttribute(key, node.getAttribute(key)!);
  const styles = name === 'g' ? {} : isText ? TYPE : { ...FILL, ...(style.stroke !== 'none' && STROKE) };
  for (const [key, usual] of Object.entries(styles)) {
    const value = plainValue(key, style.getPropertyValue(key), look);
    if (value !== usual) copy.setAttribute(key, value);
  }
  copy.append(...children);
  return [copy];
}

/** Renders an element off screen in the light theme, and returns its SVGs, one below another, as a plain group. */
export async function renderStandalone(element: ReactElement, look: Look): Promise<SVGElement> {
  const stage = document.createElement('div');
  stage.className = look === 'screen' ? 'export-stage plot' : 'export-stage plot for-print';
  stage.inert = true;
  document.body.append(stage);
  const root = createRoot(stage);
  try {
    // React refuses to render at once from inside an effect.
    await Promise.resolve();
    flushSync(() => root.render(element));
    // recharts draws over several frames and does not say when it is done.
    for (let waits = 0, quiet = 0, last = ''; quiet < 3; waits++) {
      if (waits > MAX_WAITS) throw new Error('The chart did not finish drawing.');
      await new Promise(requestAnimationFrame);
      quiet = stage.innerHTML === last && stage.querySelector('svg *') ? quiet + 1 : 0;
      last = stage.innerHTML;
    }
    const [first, ...others] = stage.querySelectorAll('svg:not(svg *)');
    const group = bake(first, look)[0] as SVGElement;
    for (const svg of others) {
      const below = svg.getBoundingClientRect().top - first.getBoundingClientRect().top;
      const part = svgElement('g', { transform: `translate(0,${below})` });
      part.append(...bake(svg, look));
      group.append(part);
    }
    return group;
  } finally {
    root.unmount();
    stage.remove();
  }
}
