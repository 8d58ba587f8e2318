// Decides where a package's support files go, and under which names.
import type { FolderView } from '../../../packages/package-view';
import type { JestRun } from './plan-run';

const SUPPORT_FOLDER = '.jest';
/** From this many on, the files go into the folder. */
const SEVERAL = 3;

const RELATIVE_LOAD = /\b((?:require|import|resolve)\(|from |import )(['"])(\.\.?\/)/g;

/** The text of a file that moves one folder down. */
const movedDown = (text: string): string =>
  text.replace(RELATIVE_LOAD, (_, load, quote, start) => `${load}${quote}../${start === './' ? '' : start}`);

export class SupportPlaces {
  /** The texts, by path. */
  readonly files = new Map<string, string>();
  private usesFolder: boolean | undefined;

  constructor(private readonly folder: FolderView) {}

  /** The run, with the names that its files get. The first run that has any decides on the folder. */
  place(run: JestRun): JestRun {
    const wanted = new Map(run.supportFiles.map(({ path, text }) => [path, text]));
    if (wanted.size === 0) return run;
    this.usesFolder ??= wanted.size >= SEVERAL;
    const names = new Map([...wanted].map(([path, text]) => [path, this.add(path, text)]));
    const rename = <T>(value: T): T =>
      JSON.parse(JSON.stringify(value).replace(/\bjest\.[\w.-]*\w/g, (name) => names.get(name) ?? name));
    const { config, repairConfig, repairs, notes } = run;
    return { ...run, ...rename({ config, repairConfig, repairs, notes }) };
  }

  /** A file of the user's, or one that another run needs with other text, keeps its name. */
  private add(wantedPath: string, wantedText: string): string {
    const moves = this.usesFolder && wantedPath.startsWith('jest.');
    const first = moves ? wantedPath.replace('jest.', `${SUPPORT_FOLDER}/`) : wantedPath;
    const text = moves ? movedDown(wantedText) : wantedText;
    for (let count = 1; ; count += 1) {
      const path = count === 1 ? first : first.replace(/\.\w+$/, `-${count}$&`);
      const existing = this.files.get(path) ?? this.folder.read(path);
      if (existing === undefined) this.files.set(path, text);
      if (existing === undefined || existing === text) return path;
    }
  }
}
