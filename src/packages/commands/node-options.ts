// Reads the value of NODE_OPTIONS.
import { wordsOf } from './shell';

const PRELOAD = /(?<=^|\s)(?:-r|--require|--import|--loader|--experimental-loader)(?:=|\s+)(?:"[^"]*"|\S+)\s*/g;

/** The words that make Node load a module first, and the text of the other flags. */
export const splitNodeOptions = (value: string): { preloads: string[]; rest: string } => ({
  preloads: (value.match(PRELOAD) ?? []).flatMap(wordsOf),
  rest: value.replace(PRELOAD, '').trim(),
});
