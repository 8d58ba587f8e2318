export type { SuiteReader, SuiteWriter } from './suites';
