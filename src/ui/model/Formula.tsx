import type { ReactElement } from 'react';
import temml from 'temml';

/** Typesets the project's own TeX as MathML. Never pass it a user's text. */
export function Tex({ children }: { children: string }): ReactElement {
  return <span dangerouslySetInnerHTML={{ __html: temml.renderToString(children) }} />;
}

/** Displayed formulas. On a narrow screen the line may break at each \qquad. */
export function Formula({ children }: { children: string }): ReactElement {
  const html = children
    .split('\\qquad')
    .map((part) => temml.renderToString(`\\displaystyle ${part}`))
    .join('');
  return <div className="formula" tabIndex={0} dangerouslySetInnerHTML={{ __html: html }} />;
}
