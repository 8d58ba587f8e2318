import { stringValue } from '../../../syntax/ast';
import { hasEffects } from '../../../syntax/analysis/effects';
import type { SourceFile } from '../../../syntax/source-file';
import { kept } from '../../../model/site';
import { isHook, type Definition } from './suite-tree';
import type { MochaSite } from './context';
import { comment, edit, statementOf } from './text';

/** Jest's hooks take no title, so it becomes a comment. */
export function titledHookSite(definition: Definition, file: SourceFile): MochaSite | undefined {
  const { call, title, body } = definition;
  if (!isHook(definition) || !call || !title || !body) return undefined;
  if (hasEffects(title, file) && !/^(Template|Binary)/.test(title.type))
    return kept(title, 'mocha/hook-title', "Jest's hooks take no title, and this one runs code. Remove it.");
  return edit(title, 'hook-title', ({ edits }) => {
    const afterComma = file.text.indexOf(',', file.nextToken(title.end!)) + 1;
    const end = afterComma + /^\s*/.exec(file.text.slice(afterComma, body.start!))![0].length;
    edits.remove(title);
    edits.remove({ start: title.end!, end });
    const words = stringValue(title) === undefined ? file.textOf(title) : file.textOf(title).slice(1, -1);
    if (statementOf(call) && file.lines.startsLine(call.start!) && words.trim())
      edits.insert(call.start!, comment(words.replace(/\\(['"`])/g, '$1'), file) + file.lines.breakAt(call.start!));
  });
}
