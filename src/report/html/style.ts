export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --line: #dfe3e8; --text: #1c2430; --soft: #5c6877; --accent: #2458c6;
  --exact: #1b8049; --near: #a86500; --kept: #7447c9; --finding: #c2410c; --failed: #c62835;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11151b; --card: #1a2029; --line: #2f3845; --text: #e4e9f0; --soft: #9aa7b7; --accent: #82adff;
    --exact: #4cc585; --near: #e5ab3f; --kept: #b295f5; --finding: #fb925c; --failed: #ff7b84;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1440px; margin: 0 auto; padding: 24px 28px 48px; background: var(--page); color: var(--text);
  font: 14px/1.45 system-ui, -apple-system, 'Segoe UI', 'Liberation Sans', sans-serif;
}
h1, h2, p, pre, ul { margin: 0; }
h1 { font-size: 24px; letter-spacing: -0.01em; }
h2 { margin-bottom: 8px; color: var(--soft); font-size: 12px; letter-spacing: 0.06em; text-transform: uppercase; }
button, input, select { color: inherit; font: inherit; }
button { padding: 0; border: 0; background: none; text-align: left; cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
code, pre, .place, .rule, .edge { font: 12.5px/1.55 var(--mono); }
.soft { color: var(--soft); }
.exact { --tone: var(--exact); } .near, .edge { --tone: var(--near); } .kept { --tone: var(--kept); }
.finding, .weaker { --tone: var(--finding); } .failed, .fails { --tone: var(--failed); } .runner, .changed, .skipped { --tone: var(--soft); }

.card, article, .tile { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.card { padding: 14px; }
.card ul { padding-left: 18px; overflow-wrap: anywhere; }
.card li + li { margin-top: 6px; }
.verdict { margin-top: 14px; border-left: 4px solid var(--tone); }
.verdict ul { max-height: 220px; margin-top: 8px; overflow-y: auto; }
.bar { display: block; width: 100%; height: 6px; border-radius: 6px; background: var(--line); }
.bar rect { fill: var(--tone); }
.top > .bar { height: 12px; margin: 14px 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 10px; }
.tile { flex: 1 1 auto; display: flex; flex-direction: column; padding: 10px 14px; }
.tile b { margin-right: 4px; color: var(--tone); font-size: 22px; }
.tile small { color: var(--soft); font-size: 12px; }
.tile:hover, .tile[aria-pressed='true'] { border-color: var(--tone); }
.tile[aria-pressed='true'] { background: color-mix(in srgb, var(--tone) 10%, var(--card)); }

main { display: grid; grid-template-columns: 340px minmax(0, 1fr); gap: 18px; margin-top: 18px; align-items: start; }
aside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.choices { margin: 0 -8px -6px; }
.folders { max-height: 290px; overflow-y: auto; }
.choice { display: grid; gap: 3px; width: 100%; padding: 6px 8px; border-radius: 6px; overflow-wrap: anywhere; }
.choice:hover { background: var(--page); }
.choice[aria-pressed='true'] { background: color-mix(in srgb, var(--accent) 13%, var(--card)); }
.choice .name { display: flex; justify-content: space-between; gap: 12px; }
.choice .name .soft { flex: none; font-size: 12.5px; }
.choice small { font-size: 12.5px; }

.filters {
  position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 8px; align-items: center;
  margin-top: -10px; padding: 10px 0; background: var(--page);
}
.filters input, .filters select, .pager button {
  height: 34px; padding: 0 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--card);
}
.filters input { flex: 1 1 160px; min-width: 0; }
.filters select { max-width: 200px; }
.link { padding: 0 4px; color: var(--accent); }
.link:hover, .link[aria-pressed='true'] { text-decoration: underline; }
.pager { display: flex; gap: 6px; align-items: center; margin-left: auto; font-variant-numeric: tabular-nums; }
.pager button { width: 34px; text-align: center; }
.pager button:disabled { opacity: 0.4; cursor: default; }

article { margin-bottom: 8px; overflow: hidden; }
article header { display: flex; flex-wrap: wrap; gap: 4px 8px; align-items: center; padding: 7px 12px; }
.place { margin-right: auto; min-width: 0; overflow-wrap: anywhere; }
.rule { color: var(--soft); }
.badge, .edge {
  padding: 0 8px; border-radius: 10px; background: color-mix(in srgb, var(--tone) 11%, var(--card)); color: var(--tone);
}
.badge { font-size: 12px; font-weight: 600; line-height: 20px; }
.change { display: grid; grid-template-columns: 1fr 1fr; }
pre {
  position: relative; padding: 7px 12px 7px 28px; border-top: 1px solid var(--line);
  white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 2;
}
.before { --tone: var(--failed); --sign: '−'; } .after { --tone: var(--exact); --sign: '+'; }
.before, .after { background: color-mix(in srgb, var(--tone) 5%, var(--card)); }
.before::before, .after::before { content: var(--sign); position: absolute; left: 12px; color: var(--tone); }
mark { border-radius: 3px; background: color-mix(in srgb, var(--tone) 17%, var(--card)); color: inherit; }
.note { padding: 7px 12px; border-top: 1px solid var(--line); white-space: pre-wrap; overflow-wrap: anywhere; }

@media (max-width: 900px) {
  body { padding: 16px; }
  main, .change { grid-template-columns: minmax(0, 1fr); }
}
`;
