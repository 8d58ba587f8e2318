import type { Report } from '../engine/result';
import { toJson } from './escape';

/** Not indented: on a large repository that would nearly double the size. */
export function render(report: Report): string {
  return `${toJson(report)}\n`;
}
