// Jest loads a module anew for each test file, so one that listens as it loads would find its port taken.
import { sharedListenerIn } from '../../../shared/sharing/listeners';
import type { LoadGraph } from '../../../shared/sharing/load-graph';
import type { Repair, RepairInput } from '../repair';

// Node's own modules are the same for all test files, so the list is kept on one of them.
const TEXT = `// Jest loads modules anew for each test file, and one of them listens on a port as it loads.
// This closes the servers that the file before has left open.
const { Server } = require('net');

const STARTED = Symbol.for('started servers');

if (!Server[STARTED]) {
  const listen = Server.prototype.listen;
  Server[STARTED] = [];
  Server.prototype.listen = function (...args) {
    Server[STARTED].push(this);
    return listen.apply(this, args);
  };
}

for (const server of Server[STARTED].splice(0)) {
  if (server.listening) server.close();
}
`;

export function listeningModule({ code, run }: RepairInput, graph: LoadGraph): Repair[] {
  const listener = run.parallel ? undefined : sharedListenerIn(code, graph);
  if (!listener) return [];
  const summary = {
    code: 'listening-module',
    what: 'A setup file closes the servers that the test file before left open',
    why: `${listener.path} listens as it loads, and Jest loads it for each test file.`,
  };
  return [{ summary, setupFiles: [{ path: 'jest.free-ports.cjs', text: TEXT }] }];
}
