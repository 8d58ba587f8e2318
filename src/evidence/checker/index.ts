import type { TypeEvidence } from '../types';
import type { Workspace } from './programs';

/** A type checker that is loaded by the first question put to it. */
export function typesOf(workspace: Workspace): TypeEvidence {
  let checker: TypeEvidence | undefined;
  const loaded = (): TypeEvidence =>
    (checker ??= new (require('./checker') as typeof import('./checker')).CompilerEvidence(workspace));
  return {
    kindsOf: (...args) => loaded().kindsOf(...args),
    fit: (...args) => loaded().fit(...args),
    mayNarrow: (...args) => loaded().mayNarrow(...args),
    faultsIn: (file) => loaded().faultsIn(file),
    limitsOn: (file) => loaded().limitsOn(file),
  };
}
