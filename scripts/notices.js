/**
 * Writes the licences of all that is bundled into the built site. Vite's own `build.license` leaves out
 * workers, fonts and the service worker.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const FILE = 'third-party-notices.txt';
const INTRODUCTION = 'ReLS Calculator’s site contains the following code and fonts, under these licences.';
const RULE = `\n\n${'='.repeat(80)}\n`;

/** Build tools add a little code of their own, in modules that are no files. */
const TOOLS = { vite: /^\0vite\//, rolldown: /^\0rolldown\// };
/** What Workbox builds the service worker's module loader from. */
const LOADER = /rollup-plugin-off-main-thread$/;

/** Packages that bring another's code where no bundler reports it. */
const CARRIED = { 'workbox-expiration': 'idb' };

const read = (...path) => readFileSync(join(...path), 'utf8');
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

/** Notices in a file's comments. A package that has copied others' code credits them only there. */
function commentsIn(file) {
  if (!/\.[cm]?js$/.test(file) || !existsSync(file)) return [];
  const comments =
    read(file).match(/^\s*\/\*[*!][^]*?\*\/|\/\*[*!][\s*]*@(license|preserve)[^]*?\*\//gm) ?? [];
  return comments.filter((text) => /copyright|\(c\) /i.test(text)).map((text) => text.trim());
}

function noticeOf(folder, files) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    // Vite's file goes on with the licences of what only runs during the build.
    .map((file) => read(folder, file).split('# Licenses of bundled dependencies')[0].trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but states no licence.`);
    texts.push(
      `The package has no licence file. It states ${license}${author ? `, by ${author.name ?? author}` : ''}.`,
    );
  }
  const heading = `${name} ${version}${license ? ` (${license})` : ''}`;
  return [heading, ...new Set([...texts, ...[...files].sort().flatMap(commentsIn)])].join('\n\n');
}

/** `collect` makes a plugin for each build, the page's and the workers'. `write` goes after the PWA plugin. */
export function notices() {
  /** Each package's folder, with its bundled files. */
  const packages = new Map();
  let config;

  function add(path) {
    const file = resolve(config.root, path.replace(/^\0|\?.*/g, '')).replaceAll('\\', '/');
    const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (folder) packages.set(folder, (packages.get(folder) ?? new Set()).add(file));
  }
  const addPackage = (name) => add(`node_modules/${name}`);

  const collect = () => ({
    name: 'collect-notices',
    generateBundle(_, bundle) {
      for (const output of Object.values(bundle)) {
        output.originalFileNames?.forEach(add);
        for (const [id, { renderedLength }] of Object.entries(output.modules ?? {})) {
          const tool = Object.keys(TOOLS).find((name) => TOOLS[name].test(id));
          if (tool) addPackage(tool);
          else if (renderedLength > 0 || id.endsWith('.css')) add(id);
        }
      }
    },
  });

  /** Workbox bundles the service worker by itself, and each of its modules leaves its name in the result. */
  function addServiceWorker(site) {
    for (const file of readdirSync(site).filter((name) => /^(sw|workbox-.*)\.js$/.test(name)))
      for (const [, name] of read(site, file).matchAll(/workbox:([a-z-]+):\d/g))
        addPackage(`workbox-${name}`);
    const { dependencies } = manifestOf(join(config.root, 'node_modules/workbox-build'));
    Object.keys(dependencies)
      .filter((name) => LOADER.test(name))
      .forEach(addPackage);
  }

  const write = {
    name: 'write-notices',
    apply: 'build',
    enforce: 'post',
    configResolved: (resolved) => void (config = resolved),
    closeBundle: {
      order: 'post',
      sequential: true,
      handler(error) {
        if (error || packages.size === 0) return;
        const site = resolve(config.root, config.build.outDir);
        addServiceWorker(site);
        for (const folder of packages.keys()) {
          const carried = CARRIED[manifestOf(folder).name];
          if (carried) addPackage(carried);
        }
        const all = [...packages].map(([folder, files]) => noticeOf(folder, files)).sort();
        // The byte order mark tells a browser the encoding, where a host does not.
        writeFileSync(join(site, FILE), `\ufeff${[INTRODUCTION, ...all].join(RULE)}\n`);
      },
    },
  };
  return { collect, write };
}
