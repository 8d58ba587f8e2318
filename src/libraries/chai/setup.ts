// Which of chai's set-up, such as `chai.use(…)`, can go once the sites are decided.
import { assignmentTo, isCall, memberOn, parentOf, type Node } from '../../syntax/ast';
import { isRelative, moduleBehind } from '../../syntax/analysis/modules';
import type { Use } from '../../model/library/bindings';
import type { Context } from '../../model/site';
import { holdsTests } from '../../model/holds-tests';
import { KNOWN_PLUGINS } from './plugins';

/** What is left on chai in a file once its sites are decided. */
export interface Remainder {
  /** The chains that stay. */
  chains: Node[];
  usesShould: boolean;
  /** chai is used in some other way, which any plugin may serve. */
  isOpen: boolean;
}

/** The statement of `chai.config.name = value`. */
export function settingAt({ origin, node }: Use): Node | undefined {
  const member = origin === 'chai.config' ? memberOn(node) : undefined;
  const statement = member && assignmentTo(member) && parentOf(assignmentTo(member)!);
  return statement?.type === 'ExpressionStatement' ? statement : undefined;
}

/** The set-up that neither this file nor another needs any more. Says what this file still needs of others. */
export function unusedSetup(uses: readonly Use[], { chains, usesShould, isOpen }: Remainder, context: Context): Use[] {
  const { file, target } = context;
  const text = chains.map((chain) => file.textOf(chain)).join('\n');
  const remains = isOpen || chains.length > 0;
  const wants = (plugin: string): boolean => isOpen || (remains && (KNOWN_PLUGINS[plugin]?.test(text) ?? true));
  const setsUpShould = ({ origin, isSetup }: Use): boolean => isSetup && /^(chai\.|register-)should$/.test(origin);
  if (usesShould && !uses.some(setsUpShould)) context.need('chai:should');
  if (remains) context.need('chai:any');
  for (const plugin of Object.keys(KNOWN_PLUGINS))
    if (wants(plugin) && !file.text.includes(plugin)) context.need(`chai:${plugin}`);

  // Jest gives each test file its own modules, so what one sets up serves no other. The target's repairs pass that on.
  const serves = (token: string): boolean =>
    (!target.isolatesFiles || !holdsTests(file.text)) && context.isNeeded(token);
  const isSpare = (use: Use): boolean => {
    const { origin, node } = use;
    if (setsUpShould(use)) return !usesShould && !serves('chai:should') && !serves('global:should');
    if (origin.startsWith('register-'))
      return (
        !context.isNeeded(`global:${origin.slice('register-'.length)}`) && !(remains && origin !== 'register-expect')
      );
    if (origin === 'chai.config') return !remains && !serves('chai:any');
    if (origin !== 'chai.use') return true;
    // A plugin of the project's own is code that someone may want to port.
    const plugin = isCall(node) && node.arguments[0] ? moduleBehind(node.arguments[0], file)?.specifier : undefined;
    if (plugin === undefined || isRelative(plugin)) return false;
    return !wants(plugin) && !serves(Object.hasOwn(KNOWN_PLUGINS, plugin) ? `chai:${plugin}` : 'chai:any');
  };
  const spare = uses.filter((use) => (use.isSetup || settingAt(use)) && isSpare(use));
  for (const use of spare) if (settingAt(use)) use.via.removable.push(settingAt(use)!);
  return spare;
}
