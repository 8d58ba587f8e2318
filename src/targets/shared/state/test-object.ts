// What a target has in the place of the old runner's `this`.

/** An object that a test shares with its `beforeEach` and `afterEach`, and that starts empty. */
export interface TestObject {
  /** The usual name of the parameter that takes it. Absent where it is the function's `this`. */
  parameter?: string;
  /** Its own members, whose names state cannot have. */
  members: ReadonlySet<string>;
  /** Why state that could not be moved is lost. */
  byHand: string;
  /** Why a read in `beforeAll` or `afterAll` finds nothing. */
  unset: string;
}
