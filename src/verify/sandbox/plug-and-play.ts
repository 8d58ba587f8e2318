// Under Yarn's Plug'n'Play there is no node_modules, and only Yarn can find a package or start a program.
import { MigrationError } from '../../project/errors';
import { gistOfStart } from '../gist';
import { runCommand, type Launch } from './command';

/** Builds were made when the project was installed, and are copied with it. */
const INSTALL = 'yarn install --mode=skip-build';

/** The map of packages holds paths from the real project to Yarn's cache, so each fresh copy needs its own. */
export async function installWithYarn(cwd: string, limits: Pick<Launch, 'timeout' | 'signal'>): Promise<void> {
  const env = { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
  const { code, output, tail } = await runCommand(INSTALL, { ...limits, cwd, env });
  if (code === 0) return;
  const fault = `The project uses Plug'n'Play, and \`${INSTALL}\` failed in the sandbox. Nothing was written.`;
  throw new MigrationError([gistOfStart(output), `${fault} Its output ended:`, tail].filter(Boolean).join('\n'));
}
