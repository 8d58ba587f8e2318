const { parse } = require('parse5');

/** Every element of an HTML text, in order, as a browser would parse it. */
function elementsOf(html) {
  const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
  const walk = (node) => [node, ...(node.childNodes ?? []).flatMap(walk)];
  return walk(parse(html))
    .filter((node) => node.tagName)
    .map((node) => ({ tag: node.tagName, attributes: node.attrs.map(({ name }) => name), text: textOf(node) }));
}

/** The elements and the names of their attributes, less `<code>`, which backticks in a sentence may add. */
function structureOf(html) {
  return elementsOf(html)
    .map(({ tag, attributes }) => [tag, ...attributes].join(' '))
    .filter((element) => element !== 'code');
}

function textsOf(html, wanted) {
  return elementsOf(html)
    .filter(({ tag }) => tag === wanted)
    .map(({ text }) => text);
}

module.exports = { structureOf, textsOf };
