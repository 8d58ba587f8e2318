// Small pieces of HTML that the page's parts share.
import { number } from '../../model/counts';
import type { GradeCounts } from '../../engine/result';
import { escapeHtml, visible } from '../escape';
import * as words from '../wording';

/** A button that turns one value of a filter on and off. */
export function toggle(className: string, filter: string, value: string | number, markup: string): string {
  return `<button class="${className}" data-filter="${filter}" data-value="${value}">${markup}</button>`;
}

export function bar(counts: GradeCounts): string {
  let x = 0;
  const parts = words.GRADE_NAMES.map((grade) => {
    x += counts[grade];
    return `<rect class="${grade}" x="${x - counts[grade]}" width="${counts[grade]}" height="1"/>`;
  });
  const label = words.GRADE_NAMES.map((grade) => `${number(counts[grade])} ${grade}`).join(', ');
  const shape = `viewBox="0 0 ${x || 1} 1" preserveAspectRatio="none"`;
  return `<svg class="bar" role="img" ${shape}><title>${label}</title>${parts.join('')}</svg>`;
}

export function card(title: string, markup: string): string {
  return markup && `<section class="card"><h2>${title}</h2>${markup}</section>`;
}

export function text(value: string): string {
  return escapeHtml(visible(value));
}

export function prose(sentence: string): string {
  return text(sentence).replace(/`([^`]+)`/g, '<code>$1</code>');
}

export function list(items: string[]): string {
  return items.length === 0 ? '' : `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>`;
}
