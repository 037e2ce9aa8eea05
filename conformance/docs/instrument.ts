import ts from 'typescript';

const CLAIM = /^[ \t]*\/\/ (=>|throws) (.*)/;

/**
 * Turns an example into a JavaScript module that checks its own claims. `value; // => literal` must be deeply equal,
 * and `call(); // throws CODE` must throw that `SqlError`.
 */
export function instrument(code: string): string {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest);
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return;
    const claim = CLAIM.exec(code.slice(node.end));
    if (claim) edits.push({ start: node.getStart(source), end: node.end, text: checked(node, source, claim) });
  };
  visit(source);

  const claims = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  if (edits.length !== claims) throw new Error('A `// =>` or `// throws` must end the line of its statement');
  const body = edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(`import __assert from 'node:assert/strict';\n${body}`, { compilerOptions }).outputText;
}

function checked(
  node: ts.ExpressionStatement | ts.VariableStatement,
  source: ts.SourceFile,
  [, kind, expected]: string[],
): string {
  const statement = node.getText(source);
  if (kind === 'throws') {
    const error = JSON.stringify({ name: 'SqlError', code: /^\w+/.exec(expected)?.[0] });
    return `await __assert.rejects(async () => { ${statement} }, ${error});`;
  }
  const [before, actual] = ts.isVariableStatement(node)
    ? [statement, node.declarationList.declarations[0].name]
    : ['', node.expression];
  return `${before} __assert.deepEqual((${actual.getText(source)}), (${expected}\n));`;
}
