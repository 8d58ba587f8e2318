import type { Transform } from '../dist/transform.js';

declare const transform: Transform;
export = transform;
