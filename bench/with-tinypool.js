// Preloaded, it puts tinypool in the place of the hand-written pool. It is also the module that tinypool's threads run.
const { isMainThread } = require('node:worker_threads');

async function migrateAll(sources, workerConfig, migrateHere, onDone) {
  const { Tinypool } = await import(process.env.TINYPOOL);
  const threads = require('node:os').availableParallelism();
  const pool = new Tinypool({
    filename: __filename,
    workerData: workerConfig,
    minThreads: threads,
    maxThreads: threads,
  });
  await Promise.all(sources.map(async (source) => onDone(source, await pool.run(source))));
  await pool.destroy();
}

if (isMainThread) {
  const poolModule = require.resolve('../dist/project/workers/pool');
  class Pool {
    migrateAll = migrateAll;
  }
  require.cache[poolModule] = { loaded: true, exports: { Pool } };
} else {
  const { Migrator } = require('../dist/project/migrator');
  const [, workerConfig] = require('node:worker_threads').workerData;
  const migrator = new Migrator(workerConfig);
  module.exports = (source) => migrator.migrate(source);
}
