// The names by which test runners define suites, tests and hooks.
const RUNNER =
  /^[xf]?(it|test|specify|describe|context|suite|(before|after)(Each|All)?|setup|teardown|suite(Setup|Teardown))$/;

export const isRunnerName = (name: string): boolean => RUNNER.test(name);
