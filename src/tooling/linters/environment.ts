// Moves a linter's config from the old runner's globals to the new one's, where it is written statically.
import type { RunnerLinting, TargetLinting } from '../../model/run/linting';
import { groupBy } from '../../syntax/lists';
import { ConfigEditor } from './config-editor';
import { childOf, type Place, type Tree } from './config-tree';
import { baseAt, environmentAt, holdsFor, isListedGlobal, type LintConfig } from './configs';

export interface EnvironmentMove {
  from: RunnerLinting;
  to: TargetLinting;
  /** The config can name the new environment. */
  isKnown: boolean;
  /** The files that the new runner loads. */
  moved: readonly string[];
  /** The files that use a global of that name, as they will be. */
  usersOf(name: string): readonly string[];
}

export const oldOnlyGlobals = ({ from, to }: Pick<EnvironmentMove, 'from' | 'to'>): string[] =>
  from.globals.filter((name) => !to.globals.includes(name));

/** The list that a flat config exports. */
export function exportedList({ tree, text }: LintConfig): Tree | undefined {
  let part = tree.entries.findLast(({ start }) =>
    /^(export default|module\.exports)/.test(text.slice(start, start + 14)),
  )?.tree;
  while (part?.kind === 'code') part = part.entries.at(-1)?.tree;
  // As in `defineConfig([…])`.
  while (part?.entries.length === 1 && part.entries[0]!.tree.kind === 'list') part = part.entries[0]!.tree;
  return part?.kind === 'list' ? part : undefined;
}

class ConfigMove {
  readonly editor: ConfigEditor;
  /** The settings that hold for some moved file. */
  private readonly places: Place[];

  constructor(
    private readonly config: LintConfig,
    private readonly move: EnvironmentMove,
  ) {
    this.editor = new ConfigEditor(config.path, config.text);
    this.places = config.places.filter((place) => this.holdsForAny(place, move.moved));
  }

  private holdsForAny(place: Place, paths: readonly string[]): boolean {
    return paths.some((path) => holdsFor(this.config, place, path));
  }

  private placesOf(environment: string): Place[] {
    return this.places.filter((place) => environmentAt(place, this.config) === environment);
  }

  /** The old environment stays beside the new one while a file needs it. */
  moveEnvironments(): void {
    const { from, to, usersOf } = this.move;
    const isBesideNew = (place: Place): boolean =>
      this.placesOf(to.name).some((other) => holderOf(other) === holderOf(place));
    for (const place of this.placesOf(from.name)) {
      const isNeeded = oldOnlyGlobals(this.move).some((name) => this.holdsForAny(place, usersOf(name)));
      const { entry, outer } = place;
      const isValue = entry.tree.kind !== 'scalar' || entry.key === 'env';
      const isSpread = outer !== undefined && this.editor.textOf(outer.entry).startsWith('...');
      if (isBesideNew(place)) {
        if (!isNeeded) this.editor.remove(isSpread ? outer : place);
      } else if (!isNeeded) this.editor.rename(isValue ? { ...entry, keyRange: undefined } : entry, from.name, to.name);
      else if (isSpread || !isValue) this.editor.copy(isSpread ? outer : place, from.name, to.name);
      else if (entry.key === 'env') this.editor.replace(entry.tree, this.editor.print([from.name, to.name]));
      else {
        const code = this.editor.textOf(entry.tree);
        this.editor.replace(entry.tree, `{ ...${code}, ...${code.replace(from.name, to.name)} }`);
      }
    }
  }

  /** Where the new environment has no name, the old one stays, and the globals that it lacks are listed beside it. */
  listNewGlobals(): void {
    const { from, to, usersOf, moved } = this.move;
    if (this.config.kind !== 'eslint' || this.config.isFlat) return;
    for (const place of this.placesOf(from.name)) {
      const block = place.outer?.owner;
      const isListed = (name: string): boolean => childOf(childOf(block, 'globals'), name) !== undefined;
      const isUsed = (name: string): boolean =>
        this.holdsForAny(
          place,
          usersOf(name).filter((path) => moved.includes(path)),
        );
      const names = to.globals.filter((name) => !from.globals.includes(name) && !isListed(name) && isUsed(name));
      if (block && names.length > 0)
        this.editor.addUnder(block, 'globals', Object.fromEntries(names.map((name) => [name, false])));
    }
  }

  /** A config that lists the old globals one by one gets the new ones likewise. */
  moveListedGlobals(): void {
    const { from, to, usersOf, moved } = this.move;
    for (const list of groupBy(this.places.filter(isListedGlobal), ({ owner }) => owner).values()) {
      const old = list.filter(({ name }) => from.globals.includes(name!));
      if (old.length === 0) continue;
      const isUsedIn = (paths: readonly string[]): boolean => this.holdsForAny(old[0]!, paths);
      const missing = to.globals.filter(
        (name) =>
          !list.some((place) => place.name === name) && isUsedIn(usersOf(name).filter((path) => moved.includes(path))),
      );
      const spare = old.filter(({ name }) => !to.globals.includes(name!) && !isUsedIn(usersOf(name!)));
      for (const name of missing) {
        const place = spare.shift();
        if (place) this.editor.rename(place.entry, place.name!, name);
        else this.editor.copy(old.at(-1)!, old.at(-1)!.name!, name);
      }
    }
  }

  /** The old runner's plugin goes on guarding the tests, but for the rules that misfire on the new hooks. */
  movePlugin(): void {
    const { from, to } = this.move;
    const { editor, places } = this;
    const rules = from.misfiringRules.map((rule) => `${from.name}/${rule}`);
    const listed = places.filter(({ entry, section }) => section === 'rules' && rules.includes(entry.key ?? ''));
    for (const { entry } of listed)
      if (!/^(0|.?off.?)$/.test(editor.textOf(entry.tree))) editor.replace(entry.tree, editor.print('off'));
    const unlisted = rules.filter((rule) => !listed.some(({ name }) => name === rule));
    const switchedOff = Object.fromEntries(unlisted.map((rule) => [rule, 'off']));

    const preset = places.find((place) => String(baseAt(place)).startsWith(`plugin:${from.name}/`));
    const block = preset && (preset.entry.key ? preset : preset.outer!).owner;
    const hasEnvironment = [from, to].some(({ name }) => this.placesOf(name).length > 0);
    if (block && this.move.isKnown && !hasEnvironment && !childOf(childOf(block, 'env'), to.name))
      editor.addUnder(block, 'env', { [to.name]: true });
    if (unlisted.length === 0) return;
    if (block) editor.addUnder(block, 'rules', switchedOff);
    const list =
      this.config.isFlat &&
      RegExp(`${from.name}\\w*\\.configs\\b`, 'i').test(this.config.text) &&
      exportedList(this.config);
    if (list) editor.append(list, editor.print({ rules: switchedOff }));
  }
}

/** The object or list in which a place stands, through a spread. */
const holderOf = ({ owner, outer }: Place): Tree => (owner.kind === 'code' && outer ? outer.owner : owner);

export function withNewEnvironment(config: LintConfig, move: EnvironmentMove): string {
  const configMove = new ConfigMove(config, move);
  if (move.isKnown) configMove.moveEnvironments();
  else configMove.listNewGlobals();
  configMove.moveListedGlobals();
  configMove.movePlugin();
  return configMove.editor.toString();
}

/** A script with the new environment in its linter's `--env`. */
export function withEnvironmentFlag(script: string, from: RunnerLinting, to: TargetLinting): string {
  if (to.inGlobalsSince) return script;
  const flag = RegExp(`(\\b(?:eslint|standard|semistandard|xo) [^&|;]*--env[ =](?:\\w+,)*)${from.name}\\b`, 'g');
  return script.replace(flag, `$1${to.name}`);
}
