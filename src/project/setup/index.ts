// Moves a project's set-up: each old runner reads its runs, and the target writes them anew.
export { planSetup } from './plan';
export type { SetupChange, SetupFacts, SetupFinding, SetupInput, SetupPlan } from './types';
