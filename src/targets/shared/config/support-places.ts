// Decides where a package's support files go, and under which names.
import type { FolderView } from '../../../packages/package-view';

/** A small file that a config refers to, and that is written beside it. */
export interface SupportFile {
  path: string;
  text: string;
}

/** From this many on, the files go into a folder. */
const SEVERAL = 3;

const RELATIVE_LOAD = /\b((?:require|import|resolve)\(|from |import )(['"])(\.\.?\/)/g;

/** The text of a file that moves one folder down. */
const movedDown = (text: string): string =>
  text.replace(RELATIVE_LOAD, (_, load, quote, start) => `${load}${quote}../${start === './' ? '' : start}`);

export class SupportPlaces {
  /** The texts, by path. */
  readonly files = new Map<string, string>();

  /** Support files are named `<tool>.…`, and their folder `.<tool>`. Without `usesFolder`, their number decides. */
  constructor(
    private readonly folder: FolderView,
    private readonly tool: string,
    private usesFolder?: boolean,
  ) {}

  /** `mentions`, with the names that the files get. The first run that has any decides on the folder. */
  place<T>(files: readonly SupportFile[], mentions: T): T {
    const wanted = new Map(files.map(({ path, text }) => [path, text]));
    if (wanted.size === 0) return mentions;
    this.usesFolder ??= wanted.size >= SEVERAL;
    const names = new Map([...wanted].map(([path, text]) => [path, this.add(path, text)]));
    const fileName = new RegExp(`\\b${this.tool}\\.[\\w.-]*\\w`, 'g');
    return JSON.parse(JSON.stringify(mentions).replace(fileName, (name) => names.get(name) ?? name));
  }

  /** A file of the user's, or one that another run needs with other text, keeps its name. */
  private add(wantedPath: string, wantedText: string): string {
    const moves = this.usesFolder && wantedPath.startsWith(`${this.tool}.`);
    const first = moves ? wantedPath.replace(`${this.tool}.`, `.${this.tool}/`) : wantedPath;
    const text = moves ? movedDown(wantedText) : wantedText;
    for (let count = 1; ; count += 1) {
      const path = count === 1 ? first : first.replace(/\.\w+$/, `-${count}$&`);
      const existing = this.files.get(path) ?? this.folder.read(path);
      if (existing === undefined) this.files.set(path, text);
      if (existing === undefined || existing === text) return path;
    }
  }
}
