// Whether one test file may rely on what an earlier one left behind.
import path from 'node:path';
import type { LoadedCode } from './loaded-code';
import { variablePassedOn } from './process-use';

const WRITES =
  /\b(writeFile|appendFile|outputFile|(write|output)J(son|SON)|copyFile|mkdirp?|unlink|rename|rm|rmdir)(Sync)?\(|\bcreateWriteStream\(/;
const OWN_FOLDER = /\bmkdtemp|\btmp\.(dir|file)|\btemporary(Directory|File)/;
const FILE_SYSTEMS = ['fs', 'fs-extra', 'graceful-fs'];
const STORES = [
  ...['pg', 'pg-promise', 'postgres', 'mysql', 'mysql2', 'mssql', 'sqlite', 'sqlite3', 'better-sqlite3'],
  ...['mongodb', 'mongoose', 'redis', 'ioredis', 'level', 'lowdb', 'nedb', 'amqplib', '@elastic/elasticsearch'],
  ...['knex', 'sequelize', 'typeorm', '@prisma/client'],
];

/** A phrase that says why the order of the files may count. */
export function reasonForOrder(code: LoadedCode, tests: readonly string[]): string | undefined {
  if (tests.length < 2) return undefined;
  const store = code.loadOf(STORES);
  if (store) return `they share what ${store.specifier} stores`;
  const usesDisk = new Set(code.loadsOf(FILE_SYSTEMS).map(({ file }) => file));
  const writer = [...usesDisk].find((file) => file.has(WRITES) && !file.has(OWN_FOLDER));
  // A test file that alone touches the disk shares it with no other.
  if (writer && (usesDisk.size > 1 || !tests.includes(writer.path))) return `${writer.path} writes to the disk`;
  const variable = variablePassedOn(code, tests);
  if (variable) return `they share process.env.${variable}`;
  // Larger numbers name issues, not steps.
  const numbered = tests.filter((file) => file.split(path.posix.sep).some((name) => /^\d\d?[-_. ]|^0\d+/.test(name)));
  return numbered.length > 1 ? 'their names are numbered' : undefined;
}
