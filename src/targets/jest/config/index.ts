export const setupWriter = {};
