/**
 * Needed while any file has a use of the project's own plugins that stays on chai. It counts as a global, so that a
 * caller who goes file by file, and cannot know that, leaves them alone.
 */
export const OWN_PLUGIN_TOKEN = 'global:own-chai-plugin';
