// Takes the ESLint plugin of a library that is gone out of a config.
import { ConfigEditor } from './config-editor';
import { baseAt, type LintConfig } from './configs';

/** Such a plugin has its own version of this rule, which lets the library's assertions pass. */
const REPLACED_RULE = 'no-unused-expressions';

/** `plugin` is its name in configs. A flat config loads it in code, and is left as it is. */
export function withoutPlugin(config: LintConfig, plugin: string): string {
  if (config.isFlat) return config.text;
  const editor = new ConfigEditor(config.path, config.text);
  for (const place of config.places) {
    const { name, section, entry, owner } = place;
    const isListed = section === 'plugins' && (name === plugin || name === `eslint-plugin-${plugin}`);
    if (isListed || String(baseAt(place)).startsWith(`plugin:${plugin}/`)) editor.remove(place);
    if (section !== 'rules' || !entry.key?.startsWith(`${plugin}/`)) continue;
    if (entry.key !== `${plugin}/${REPLACED_RULE}`) editor.remove(place);
    else {
      const original = config.places.find((other) => other.owner === owner && other.name === REPLACED_RULE);
      if (original) editor.remove(original);
      editor.rename(entry, entry.key, REPLACED_RULE);
    }
  }
  return editor.toString();
}
