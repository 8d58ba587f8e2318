// A child process that runs the built command line once for each message, so that many tests pay for one start.
const { main } = require('../../dist/command');

const inherited = { ...process.env };
// The command line ends its process once it has printed all.
process.exit = () => {};

process.on('message', async ({ cwd, env, args }) => {
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) {
    process[name].removeAllListeners('error');
    process[name].write = (text, ...rest) => {
      printed[name] += text;
      rest.find((each) => typeof each === 'function')?.();
      return true;
    };
  }
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) if (!(name in inherited)) delete process.env[name];
  Object.assign(process.env, inherited, env);
  process.exitCode = undefined;
  await main(args);
  process.send({ ...printed, status: process.exitCode ?? 0 });
});
