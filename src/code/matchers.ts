/** What can follow `expect(value).` in every target. */
export const TARGET_MATCHERS: ReadonlySet<string> = new Set(
  `not resolves rejects toBe toBeCloseTo toBeDefined toBeFalsy toBeGreaterThan toBeGreaterThanOrEqual toBeInstanceOf
  toBeLessThan toBeLessThanOrEqual toBeNaN toBeNull toBeTruthy toBeUndefined toContain toContainEqual toEqual
  toHaveLength toHaveProperty toMatch toMatchObject toStrictEqual toThrow toHaveBeenCalled toHaveBeenCalledTimes
  toHaveBeenCalledWith toHaveBeenLastCalledWith toHaveBeenNthCalledWith toHaveLastReturnedWith toHaveNthReturnedWith
  toHaveReturned toHaveReturnedTimes toHaveReturnedWith toMatchSnapshot toMatchInlineSnapshot
  toThrowErrorMatchingSnapshot toThrowErrorMatchingInlineSnapshot toBeCalled toBeCalledTimes toBeCalledWith
  lastCalledWith nthCalledWith toThrowError`.split(/\s+/),
);

/** What can follow `expect.` in a target, and in none of the old libraries. */
export const TARGET_STATICS: ReadonlySet<string> = new Set(
  `any anything arrayContaining arrayOf assertions closeTo hasAssertions not objectContaining soft stringContaining
  stringMatching addEqualityTesters addSnapshotSerializer getState setState`.split(/\s+/),
);
