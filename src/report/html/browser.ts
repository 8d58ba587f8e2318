// These functions run in the page, which gets their compiled source: see SCRIPT. They may call each other, and
// nothing else of this program. They put text into the page as text only, never as markup.
import type { PageData, Row } from './data';
import type { PageDocument, PageElement } from './dom';

declare const document: PageDocument;

/** An empty value lets every row through. */
type Filters = Record<'kind' | 'folder' | 'edge' | 'rule' | 'path' | 'unchecked', string>;

function start(): void {
  const pageSize = 100;
  const data = JSON.parse(byId('data').textContent) as PageData;
  const rows = unpack(data);
  const meanings = new Map(data.meanings);
  const noFilters: Filters = { kind: '', folder: '', edge: '', rule: '', path: '', unchecked: '' };
  const filters = { ...noFilters };
  const inputs = ['edge', 'rule', 'path'] as const;
  const toggles = [...document.querySelectorAll('[data-filter]')].map((button) => ({
    button,
    name: button.dataset.filter as keyof Filters,
    value: button.dataset.value ?? '',
  }));
  let matches = rows;
  let first = 0;

  function filter(change: Partial<Filters>): void {
    Object.assign(filters, change);
    for (const name of inputs) byId(name).value = filters[name];
    for (const { button, name, value } of toggles) button.setAttribute('aria-pressed', String(filters[name] === value));
    byId('clear').hidden = Object.values(filters).every((value) => value === '');
    matches = matching(rows, filters);
    show(0);
  }

  function show(from: number): void {
    first = from;
    const page = matches.slice(first, first + pageSize);
    const [low, high, all] = [first + 1, first + page.length, matches.length].map((n) => n.toLocaleString('en-US'));
    byId('list').replaceChildren(...page.map((row) => entry(row, meanings)));
    byId('shown').textContent = page.length > 0 ? `${low}–${high} of ${all}` : 'Nothing matches';
    byId('previous').disabled = first === 0;
    byId('next').disabled = first + pageSize >= matches.length;
  }

  function turn(pages: number): void {
    show(first + pages * pageSize);
    byId('sites').scrollIntoView();
  }

  for (const name of inputs) byId(name).addEventListener('input', () => filter({ [name]: byId(name).value }));
  for (const { button, name, value } of toggles) {
    button.addEventListener('click', () => filter({ [name]: filters[name] === value ? '' : value }));
  }
  byId('clear').addEventListener('click', () => filter(noFilters));
  byId('previous').addEventListener('click', () => turn(-1));
  byId('next').addEventListener('click', () => turn(1));
  filter({});
}

function unpack({ strings, fields, cells }: PageData): Row[] {
  const rows: Row[] = [];
  for (let cell = 0; cell < cells.length;) {
    const row: Partial<Record<keyof Row, string>> = {};
    for (const field of fields) row[field] = strings[cells[cell++] as number];
    rows.push(row as Row);
  }
  return rows;
}

function matching(rows: Row[], { kind, folder, edge, rule, path, unchecked }: Filters): Row[] {
  const text = path.trim().toLowerCase();
  return rows.filter(
    (row) =>
      (!kind || row.kind === kind) &&
      (!folder || row.folder === folder) &&
      (!unchecked || row.unchecked === unchecked) &&
      (!rule || row.rule === rule) &&
      (!edge || row.edges.split(' ').includes(edge)) &&
      (!text || (row.path + row.place).toLowerCase().includes(text)),
  );
}

function entry(row: Row, meanings: Map<string, string>): PageElement {
  const tag = (className: string, name: string): PageElement =>
    Object.assign(element('span', className, name), { title: meanings.get(name) ?? '' });
  const heading = element(
    'header',
    '',
    element('span', `badge ${row.badge}`, row.badge === 'weaker' ? 'may weaken' : row.badge),
    element('span', 'place', row.path + row.place),
    ...(row.edges ? row.edges.split(' ') : []).map((edge) => tag('edge', edge)),
    tag('rule', row.rule),
  );
  const article = element('article', '', heading);
  if (row.after) {
    const [before, after] = markChange(row.before, row.after);
    article.append(element('div', 'change', element('pre', 'before', ...before), element('pre', 'after', ...after)));
  } else if (row.before) {
    article.append(element('pre', ['kept', 'fails', 'changed'].includes(row.badge) ? '' : 'before', row.before));
  }
  // Between each pair of backticks is code.
  const note = row.note.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element('code', '', part) : part));
  if (row.note) article.append(element('p', 'note', ...note));
  return article;
}

/** Both texts, with a mark around the words between their common start and their common end. */
function markChange(before: string, after: string): [(PageElement | string)[], (PageElement | string)[]] {
  const split = (text: string): string[] => text.match(/[\p{L}\p{N}_$]+|[^]/gu) ?? [];
  const [old, fresh] = [split(before), split(after)];
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const mark = (words: string[]): (PageElement | string)[] => [
    words.slice(0, head).join(''),
    element('mark', '', words.slice(head, words.length - tail).join('')),
    words.slice(words.length - tail).join(''),
  ];
  return [mark(old), mark(fresh)];
}

function element(tag: string, className: string, ...children: (PageElement | string)[]): PageElement {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

function byId(id: string): PageElement {
  return document.getElementById(id);
}

export const SCRIPT = `{\n${[start, unpack, matching, entry, markChange, element, byId].join('\n')}\nstart();\n}`;
