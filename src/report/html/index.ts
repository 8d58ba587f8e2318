import { number, plural } from '../../model/counts';
import { createHash } from 'node:crypto';
import type { Edge, EdgeDoc } from '../../model/edges';
import type { Report } from '../../engine/result';
import { toJson } from '../../engine/json';
import { escapeHtml } from '../escape';
import { byFolder, type FolderSummary } from '../folders';
import type { RenderOptions } from '../options';
import { overviewOf, type Overview } from '../overview';
import { lossClause, sitesPhrase } from '../progress';
import { projectSections } from '../project-sections';
import * as words from '../wording';
import { SCRIPT } from './browser';
import { pageData, rowsOf, type Row, type RowKind } from './data';
import { bar, card, list, prose, text, toggle } from './markup';
import { STYLE } from './style';
import { verdict } from './verdict';

const FOLDERS = { wanted: 60, most: 1000 };

/** One page that loads nothing. The summary is markup; the sites are data, of which the script shows 100 at a time. */
export function render(report: Report, options: RenderOptions): string {
  const overview = overviewOf(report, options.target);
  const folders = byFolder(report.files, FOLDERS.wanted)
    .filter(({ counts }) => words.total(counts) > 0)
    .slice(0, FOLDERS.most);
  const rows = rowsOf(report.files, folders);
  const policy = `default-src 'none'; script-src '${hash(SCRIPT)}'; style-src '${hash(STYLE)}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>migrate-expect report</title>
<style>${STYLE}</style>
</head>
<body>
${top(report, overview, rows, options.toolVersion)}
<main>
<aside>
${card('Next', list(report.nextSteps.map(prose)))}
${projectSections(report)
  .map(({ title, sentences }) => card(title, list(sentences.map(prose))))
  .join('\n')}
${card('By folder', folderChoices(folders))}
${card('Edges of the sites that may weaken', edgeChoices(overview))}
</aside>
<section id="sites" aria-label="Sites">
${filters(overview, rows)}
<div id="list"></div>
<noscript>The list of sites needs JavaScript.</noscript>
</section>
</main>
<script type="application/json" id="data">${toJson(pageData(rows, options)).replaceAll('<', '\\u003c')}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function hash(source: string): string {
  // The browser hashes the text after it has turned CRLF into LF.
  return `sha256-${createHash('sha256').update(source.replaceAll('\r\n', '\n')).digest('base64')}`;
}

function titleOf(report: Report, overview: Overview): string {
  const { assertions } = overview;
  const progress = `${words.percentRewritten(assertions)} of ${sitesPhrase(overview)}`;
  const verb = report.written ? 'rewritten' : 'can be rewritten';
  const title = words.total(assertions) > 0 ? `${progress} ${verb}` : 'No assertion to migrate';
  return [title, lossClause(report)].filter(Boolean).join(', ');
}

/** A tile for each kind of row that there is, and always one for each grade. */
function tiles({ runnerTitle, runnerApi }: Overview, rows: Row[]): string {
  const counts = new Map<RowKind, number>(words.GRADE_NAMES.map((grade) => [grade, 0]));
  for (const { kind } of rows) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const noun = (kind: RowKind, name: string): string => (counts.get(kind) === 1 ? name : `${name}s`);
  const labels: [RowKind, name: string, brief: string][] = [
    ['fails', 'will fail', 'until someone edits them'],
    ['weaker', 'may weaken', 'near; could pass on a value that failed'],
    ['exact', 'exact', words.GRADES.exact.brief],
    ['near', counts.has('weaker') ? 'other near' : 'near', 'can only start to fail'],
    ['kept', 'kept', words.GRADES.kept.brief],
    ['finding', noun('finding', 'finding'), 'worth a look'],
    ['runner', `of ${runnerTitle}'s API`, runnerApi.kept > 0 ? `${number(runnerApi.kept)} kept` : 'rewritten'],
    ['changed', noun('changed', 'other file'), 'changed, but at no site'],
    ['failed', 'failed', 'could not be migrated'],
    ['skipped', 'skipped', 'not examined'],
  ];
  return labels
    .flatMap(([kind, name, brief]) => (counts.has(kind) ? tile(kind, counts.get(kind)!, name, brief) : []))
    .join('');
}

function top(report: Report, overview: Overview, rows: Row[], toolVersion: string): string {
  return `<header class="top">
<p class="soft">migrate-expect ${escapeHtml(toolVersion)}</p>
<h1>${titleOf(report, overview)}</h1>
<p class="soft">${words.headline(report)}</p>
${verdict(report, overview)}
${bar(overview.assertions)}
<div class="tiles" role="group" aria-label="Filter by grade">${tiles(overview, rows)}</div>
</header>`;
}

function tile(kind: RowKind, count: number, name: string, brief: string): string {
  return toggle(`tile ${kind}`, 'kind', kind, `<span><b>${number(count)}</b> ${name}</span><small>${brief}</small>`);
}

function folderChoices(folders: FolderSummary[]): string {
  const choices = folders.map(({ path, counts }, index) => {
    const figure = `${words.percentRewritten(counts)} of ${number(words.total(counts))}`;
    return toggle('choice', 'folder', index, choiceName(`<code>${text(path)}</code>`, figure) + bar(counts));
  });
  return choices.length === 0 ? '' : `<div class="choices folders">${choices.join('')}</div>`;
}

function edgeChoices({ weakerByEdge, edges }: Overview): string {
  const choices = weakerByEdge.map(({ label, count }) =>
    toggle('choice', 'edge', label, describeEdge(label, edges[label], count)),
  );
  return choices.length === 0 ? '' : `<div class="choices">${choices.join('')}</div>`;
}

function describeEdge(edge: Edge, { meaning, example }: EdgeDoc, count: number): string {
  const name = choiceName(`<span class="edge">${edge}</span>`, plural(count, 'site'));
  return `${name}<small>${text(meaning)}</small><small class="soft">${text(example)}</small>`;
}

function choiceName(markup: string, figure: string): string {
  return `<span class="name">${markup}<span class="soft">${figure}</span></span>`;
}

function filters({ nearByEdge }: Overview, rows: Row[]): string {
  const edges = nearByEdge.map(({ label }) => label);
  const rules = [...new Set(rows.map((row) => row.rule))].filter(Boolean).sort();
  return `<div class="filters">
<input id="path" type="search" placeholder="Filter by path" aria-label="Filter by path">
${select('edge', edges)}
${select('rule', rules)}
<button id="clear" class="link" hidden>Clear filters</button>
<span class="pager"><span id="shown" class="soft" role="status"></span>
<button id="previous" aria-label="Previous page">‹</button><button id="next" aria-label="Next page">›</button></span>
</div>`;
}

function select(name: string, values: string[]): string {
  const options = values.map((value) => `<option value="${escapeHtml(value)}">${text(value)}</option>`).join('');
  return `<select id="${name}" aria-label="Filter by ${name}"><option value="">Any ${name}</option>${options}</select>`;
}
