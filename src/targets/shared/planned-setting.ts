// A setting of the old runner, with what the target puts in its place.
import type { Writer } from '../../code/writer';
import { kept } from '../../model/site';
import type { Setting } from '../../model/suites/this-uses';
import { parentOf } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { edit, removal, type SuiteContext, type SuiteSite } from './suite-sites';

export interface PlannedSetting extends Setting {
  /** Why it cannot be carried over. */
  refusal: string | undefined;
  /** The statements that take its place, and the edits elsewhere. */
  statements: ((writer: Writer) => Piece[])[];
  edits: ((writer: Writer) => void)[];
}

/** Call it once timeouts and retries have been planned. */
export function settingSite(setting: PlannedSetting, { file }: SuiteContext): SuiteSite {
  const { node, rule, inside, condition, statements, edits } = setting;
  if (setting.refusal) return kept(node, rule, setting.refusal);
  let site;
  if (!inside) {
    const tail = { start: setting.definitions[0]!.node.end!, end: node.end! };
    site = edit(node, rule, (writer) => writer.edits.remove(tail));
  } else if (statements.length === 0) {
    site = removal(node, rule, condition ? parentOf(condition)! : inside.statement);
  } else {
    site = edit(node, rule, (writer) => {
      const gap = file.lines.startsLine(node.start!) ? writer.semicolon + file.lines.breakAt(node.start!) : '; ';
      writer.edits.replace(node, ...statements.flatMap((print, i) => [i === 0 ? '' : gap, ...print(writer)]));
    });
  }
  const { apply } = site;
  return { ...site, apply: (writer) => [apply, ...edits].forEach((each) => each(writer)) };
}
