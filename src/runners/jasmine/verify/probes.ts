// Lets the probes of `--verify` see Jasmine's verdicts, and try the target's matchers on its spies and patterns.
import type { RunRecorder } from '../../../model/run/run-watcher';

type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Spy {
  calls: { allArgs(): unknown[][]; all(): { invocationOrder: number }[] };
}

/** The global `jasmine`. What it has depends on its version. */
interface Core {
  Spec?: { prototype: { addExpectationResult?: Method } };
  Spy?: (...args: unknown[]) => Spy;
  MatchersUtil?: new () => object;
}

const PATTERNS = ['ObjectContaining', 'ArrayContaining', 'ArrayWithExactContents', 'MapContaining', 'SetContaining'];

/** A failed expectation does not throw, so a probe would take it for one that passed. */
function reportFailures({ Spec }: Core, recorder: RunRecorder): void {
  const add = Spec?.prototype.addExpectationResult;
  function reporting(this: unknown, passed: unknown, ...rest: unknown[]): unknown {
    if (!passed) recorder.assertionFailed();
    return add!.call(this, passed, ...rest);
  }
  if (add) Spec.prototype.addExpectationResult = reporting;
}

/** These patterns compare with tools that Jasmine hands them, and a target does not. */
function lendTools(core: Core): void {
  const { MatchersUtil } = core;
  for (const name of MatchersUtil ? PATTERNS : []) {
    const prototype: { asymmetricMatch: Method } | undefined = Reflect.get(core, name)?.prototype;
    const match = prototype?.asymmetricMatch;
    function withTools(this: unknown, value: unknown, tools: unknown): unknown {
      return match!.call(this, value, Object(tools).equals ? tools : new MatchersUtil!());
    }
    if (prototype) prototype.asymmetricMatch = withTools;
  }
}

/** Some rewrites read the record of a mock. */
function giveRecords(core: Core): void {
  const { Spy } = core;
  function withRecord(...args: unknown[]): Spy {
    const spy = Spy!(...args);
    const get = (): object => ({
      calls: spy.calls.allArgs(),
      invocationCallOrder: spy.calls.all().map(({ invocationOrder }) => invocationOrder),
    });
    return 'mock' in spy ? spy : Object.defineProperty(spy, 'mock', { get, configurable: true });
  }
  if (Spy) core.Spy = withRecord;
}

export function prepareForProbes(recorder: RunRecorder): void {
  const { jasmine: core = {} } = globalThis as { jasmine?: Core };
  reportFailures(core, recorder);
  lendTools(core);
  giveRecords(core);
}
