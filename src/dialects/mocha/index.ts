import type { Context, Dialect, Reading } from '../dialect';
import { titledHookSite } from './hooks';
import { isMochaOnly, mentionsIn, nameSites, traceImports } from './names';
import { Outline } from './outline';
import { isForOtherRunner, looksLikeJest } from './runner';

function read(context: Context): Reading {
  const { file } = context;
  if (isForOtherRunner(context)) return { sites: [], findings: [] };
  const trace = traceImports(file);
  const mentions = mentionsIn(file, trace);
  const outline = new Outline(file, mentions, []);
  const titles = outline.definitions.flatMap((definition) => titledHookSite(definition, file) ?? []);
  // Jest has plugins that add `context`.
  const needsMocha = mentions.some(({ name, use }) => use || (isMochaOnly(name) && !name.endsWith('context')));
  if (!needsMocha && titles.length === 0 && looksLikeJest(context, mentions)) return { sites: [], findings: [] };
  const sites = [...nameSites(mentions, trace), ...titles];
  return { sites, findings: [], trace, spareSetup: () => trace.uses.filter((use) => use.isSetup) };
}

export const mocha: Dialect = {
  read,
  docs: () => ({ name: 'mocha', title: 'Mocha', preamble: '', rules: [], findings: [] }),
};
