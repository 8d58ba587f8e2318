// Keeps a project's linters content with what a migration changes and adds.
import type { RunnerLinting, TargetLinting } from '../../model/run/linting';
import { isAtLeast } from '../../packages/versions';
import type { SourceFile } from '../../syntax/source-file';
import { parseIfValid } from '../source';
import { MAY_HAVE_LINT_COMMENTS } from './comments';
import { findConfigs, type LintConfig, type ProjectTexts } from './configs';
import { withoutSpareDirectives } from './directives';
import { withNewEnvironment } from './environment';
import { usesGlobal, withGlobalsDeclared } from './file-globals';
import { isInEs5, withGeneratedIgnored, withOwnGlobals } from './generated';
import { withoutPlugin } from './library-plugins';
import { settingsFor, type LintedPackage, type LintSettings } from './settings';

export interface LintedProject extends ProjectTexts {
  /** As they are now. */
  packages(): readonly LintedPackage[];
  /** The text that a file had, if its sites were rewritten. */
  textBefore(path: string): string | undefined;
}

export const isLintable = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

const NAMES_RULE = /no-unused-expr|noUnusedExpr|jshint.*(expr|W030)/;
const BARE_DIRECTIVE = /eslint-disable-(next-)?line[ \t]*(\*\/|--|$)/gm;

/** Whether a comment may excuse an assertion for being no call. It spares two parses of most files. */
function mayExcuseAssertion(text: string): boolean {
  const isAtAssertion = ({ index, 1: isAbove }: RegExpExecArray): boolean => {
    const start = isAbove ? text.indexOf('\n', index) + 1 : text.lastIndexOf('\n', index) + 1;
    const end = text.indexOf('\n', start);
    return /expect|should|\.to\b/.test(text.slice(start, end < 0 ? undefined : end));
  };
  return NAMES_RULE.test(text) || [...text.matchAll(BARE_DIRECTIVE)].some(isAtAssertion);
}

/** Paths start from the project's root. */
export class Linters {
  private found: LintConfig[] | undefined;
  private readonly users = new Map<string, string[]>();

  constructor(private readonly project: LintedProject) {}

  private get configs(): LintConfig[] {
    return (this.found ??= findConfigs(this.project));
  }

  settingsFor(path: string): LintSettings[] {
    return settingsFor(path, this.configs, this.project.packages(), this.project);
  }

  dropSpareDirectives(): void {
    for (const path of this.project.files.filter(isLintable)) {
      const before = this.project.textBefore(path);
      const old = before !== undefined && mayExcuseAssertion(before) && parseIfValid(path, before);
      if (old) this.editSource(path, (file) => withoutSpareDirectives(file, old));
    }
  }

  /** `moved` are the files that the new runner loads in the old one's place. */
  moveEnvironment(from: RunnerLinting, to: TargetLinting, moved: readonly string[]): void {
    this.editConfigs((config) =>
      withNewEnvironment(config, {
        from,
        to,
        moved,
        isKnown: this.knows(config, to),
        usersOf: (name) => this.usersOf(name),
      }),
    );
    for (const path of moved.filter(isLintable)) {
      const before = this.project.textBefore(path);
      // Who imported the old runner's functions may have done so because a shared config refuses them as globals.
      const wasImported =
        !!before && (before.includes(`from '${from.name}'`) || before.includes(`from "${from.name}"`));
      const settings = this.settingsFor(path).map((each) =>
        wasImported && each.hasHiddenBase && from.globals.length > 0 ? { ...each, checksGlobals: true } : each,
      );
      const isInDoubt = settings.some((each) => each.checksGlobals && !each.environments.has(to.name));
      if (!isInDoubt && !MAY_HAVE_LINT_COMMENTS.test(this.project.read(path) ?? '')) continue;
      const old = before === undefined || !isInDoubt ? undefined : parseIfValid(path, before);
      const wasAccepted = (name: string): boolean => (old ? usesGlobal(old, name) : from.globals.includes(name));
      this.editSource(path, (file) => withGlobalsDeclared(file, { from, to, settings, wasAccepted }));
    }
  }

  admitGenerated(paths: readonly string[], target: TargetLinting): void {
    const texts = new Map(paths.map((path) => [path, this.project.read(path) ?? '']));
    const scripts = this.project.packages().flatMap((pkg) => [...pkg.scripts.values()]);
    const { files, textBefore } = this.project;
    const sample = files.find((path) => path.endsWith('.js') && textBefore(path) !== undefined);
    const isOldSyntax = sample !== undefined && isInEs5(textBefore(sample)!);
    this.editConfigs((config) => withGeneratedIgnored(config, texts, scripts.join('\n'), isOldSyntax));
    for (const path of paths) {
      const settings = this.settingsFor(path);
      if (settings.length > 0) this.editSource(path, (file) => withOwnGlobals(file, settings, target));
    }
  }

  /** The first file below a folder that speaks of a plugin, by its name in configs. */
  userOfPlugin(plugin: string, prefix: string): string | undefined {
    const use = RegExp(`(?<![\\w/-])${plugin}/|plugin[:-]${plugin}\\b`);
    const config = this.configs.find(
      ({ path, text, tree, places }) =>
        path.startsWith(prefix) &&
        (use.test(text.slice(tree.start, tree.end)) ||
          places.some(({ section, name }) => section === 'plugins' && name === plugin)),
    );
    return config?.path ?? this.commentOn(plugin, prefix);
  }

  /** Does nothing while a comment names one of its rules, as the linter would not find that. */
  dropPlugin(plugin: string, prefix: string): void {
    if (this.commentOn(plugin, prefix)) return;
    this.editConfigs((config) => (config.path.startsWith(prefix) ? withoutPlugin(config, plugin) : config.text));
  }

  private knows({ isFlat, path }: LintConfig, { inGlobalsSince }: TargetLinting): boolean {
    if (!inGlobalsSince) return true;
    const owner = this.project
      .packages()
      .findLast(({ prefix, declared }) => path.startsWith(prefix) && declared.has('globals'));
    return isFlat && isAtLeast(owner?.declared.get('globals'), inGlobalsSince);
  }

  private commentOn(plugin: string, prefix: string): string | undefined {
    const use = RegExp(`/[/*]\\s*eslint.*\\b${plugin}/`);
    return this.project.files.find(
      (path) => path.startsWith(prefix) && isLintable(path) && use.test(this.project.read(path) ?? ''),
    );
  }

  private usersOf(name: string): string[] {
    if (!this.users.has(name)) {
      const mention = RegExp(`(?<![\\w$.'"\`/-])${name}\\s*[(.]`);
      const uses = (path: string): boolean => {
        const text = this.project.read(path) ?? '';
        const file = mention.test(text) && parseIfValid(path, text);
        return !!file && usesGlobal(file, name);
      };
      this.users.set(name, this.project.files.filter(isLintable).filter(uses));
    }
    return this.users.get(name)!;
  }

  private editSource(path: string, edit: (file: SourceFile) => string): void {
    this.project.edit(path, (text) => {
      const file = parseIfValid(path, text);
      return file ? edit(file) : text;
    });
  }

  private editConfigs(edit: (config: LintConfig) => string): void {
    // Each is read afresh, as package.json may hold several and has other editors too.
    for (const path of new Set(this.configs.map((config) => config.path))) {
      const configsThere = (): LintConfig[] => findConfigs({ ...this.project, files: [path] });
      for (const index of configsThere().keys()) this.project.edit(path, () => edit(configsThere()[index]!));
    }
    this.found = undefined;
  }
}
