/** Vite plugins that bring the first curve sooner. */

/** Modules of the chart library that bring much code which no chart of ours runs, and what stands in for each. */
const STAND_INS = {
  // recharts looks scales up by name, which bundles all of d3's, with dates and their formats.
  'victory-vendor/es/d3-scale.js': `export { scaleBand, scaleLinear, scaleLog, scalePoint } from 'd3-scale';`,
  // A scale could map to colours, and so brings their parser. Ours map to pixels.
  'd3-interpolate/dist/d3-interpolate.mjs': `const between = (a, b) => (t) => a * (1 - t) + b * t;
    export { between as interpolate, between as interpolateNumber };
    export const interpolateRound = (a, b) => (t) => Math.round(between(a, b)(t));
    export function piecewise() {}`,
  // charts/axes.ts chooses the ticks. recharts' own choice needs a library for decimal arithmetic.
  'recharts/es6/util/scale/getNiceTickValues.js': `export function getNiceTickValues() {}
    export function getTickValuesFixedDomain() {}`,
};

/** Puts the stand-ins in place, and fails the build if an update of the library has moved one of the modules. */
export function numericChartsOnly() {
  const missing = new Set(Object.keys(STAND_INS));
  return {
    name: 'numeric-charts-only',
    apply: 'build',
    load: {
      filter: { id: [...missing].map((path) => new RegExp(`${path.replaceAll('/', '[\\\\/]')}$`)) },
      handler(id) {
        const path = Object.keys(STAND_INS).find((one) => id.replaceAll('\\', '/').endsWith(one));
        missing.delete(path);
        return STAND_INS[path];
      },
    },
    generateBundle() {
      if (missing.size > 0) this.error(`No module to stand in for: ${[...missing].join(', ')}`);
    },
  };
}

/**
 * fflate is one module, so what the lazy workbook reader and PDF writer use of it would come with the first
 * load. This gives links a copy of their own, with only deflate and inflate in it.
 */
export function ownFflateForLinks() {
  return {
    name: 'own-fflate-for-links',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^fflate$/ },
      async handler(source, importer) {
        if (!importer?.endsWith('/formats/link.ts')) return null;
        const resolved = await this.resolve(source, importer);
        return { ...resolved, id: `${resolved.id}?links` };
      },
    },
  };
}

/**
 * The browser would learn of the worker's script and the page's font only once the page's script has run.
 * `collect` goes in the worker's build and `announce` in the page's, where it names them in index.html.
 */
export function preloads() {
  const scripts = new Set();
  const collect = () => ({
    name: 'collect-worker-scripts',
    generateBundle(_, bundle) {
      for (const { isEntry, fileName, imports } of Object.values(bundle))
        if (isEntry && /\/worker-/.test(fileName))
          for (const file of [fileName, ...imports]) scripts.add(file);
    },
  });
  const link = (file, attrs) => ({
    tag: 'link',
    injectTo: 'head',
    attrs: { ...attrs, href: `./${file}`, crossorigin: true, fetchpriority: 'low' },
  });
  const announce = {
    name: 'announce-preloads',
    apply: 'build',
    transformIndexHtml: (_, { bundle }) => [
      ...[...scripts].map((file) => link(file, { rel: 'modulepreload' })),
      ...Object.keys(bundle)
        .filter((file) => /\/inter-.*\.woff2$/.test(file))
        .map((file) => link(file, { rel: 'preload', as: 'font', type: 'font/woff2' })),
    ],
  };
  return { collect, announce };
}
