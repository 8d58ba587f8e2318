// The option of `jest.retryTimes` that retries a test before the next one runs.
export const AT_ONCE = '{ retryImmediately: true }';

/** It came with Jest 30. A project gets Jest 29 if it has that already, or a TypeScript that is too old for 30. */
export function canRetryAtOnce(majorOf: (declaredPackage: string) => number | undefined): boolean {
  const jest = majorOf('jest');
  return jest === undefined ? (majorOf('typescript') ?? 5) >= 5 : jest >= 30;
}
