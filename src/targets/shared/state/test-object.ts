// What a target has in the place of the old runner's `this`.

/** An object that a test shares with its `beforeEach` and `afterEach`, and that starts empty. */
export interface TestObject {
  /** The usual name of the parameter that takes it. Absent where it is the function's `this`. */
  parameter?: string;
  /** The code that gives it the values of another object. */
  copyFrom(object: string): string;
  /** Its own members. State of such a name is better kept elsewhere. */
  members: ReadonlySet<string>;
  /** Why state that could not be moved is lost. */
  byHand: string;
  /** Why a read in `beforeAll` or `afterAll` finds nothing. */
  unset: string;
}
