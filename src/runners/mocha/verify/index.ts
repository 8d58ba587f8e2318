export const watcher = {};
