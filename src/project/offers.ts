// Says what `--also` would convert, for the libraries that a run leaves as they are. No file is parsed for it.
import { isLeftOut } from '../engine/analyse';
import type { RewriteOptions } from '../engine/options';
import { isVendored } from '../engine/vendored';
import { plural } from '../model/counts';
import { DIALECTS } from '../registry';

export class Offers {
  private readonly tallies;

  constructor(options: RewriteOptions) {
    this.tallies = DIALECTS.flatMap((dialect) =>
      dialect.offer && isLeftOut(dialect, options) ? { ...dialect.offer, name: dialect.name, files: 0, found: 0 } : [],
    );
  }

  add(text: string): void {
    for (const tally of this.tallies) {
      const found = tally.countIn(text);
      if (found === 0 || isVendored(text)) continue;
      tally.files += 1;
      tally.found += found;
    }
  }

  /** One line for each library that was seen. */
  get notes(): string[] {
    return this.tallies
      .filter(({ found }) => found > 0)
      .map(
        ({ name, noun, files, found }) =>
          `\`--also ${name}\` would convert up to ${plural(found, noun)} in ${plural(files, 'file')}.`,
      );
  }
}
