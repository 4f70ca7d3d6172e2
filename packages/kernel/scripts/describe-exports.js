import ts from 'typescript';
import { MODULES } from './compile.js';

function readDeclarations(entries) {
  const program = ts.createProgram(entries, { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .flatMap((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return target.valueDeclaration ?? [];
    });
}

/** As JavaScript sees it: every argument and result is a number. */
function describeFunction({ name, parameters, type }) {
  const list = parameters.map((parameter) => `${parameter.name.getText()}: number`).join(', ');
  return `  ${name.getText()}: (${list}) => ${type.getText() === 'void' ? 'void' : 'number'};\n`;
}

/** The names of the factories of one type; see assembly/garch/process.ts. */
function nameFactories(declarations, factory, ending) {
  return declarations
    .filter((each) => ts.isVariableDeclaration(each) && each.type?.getText() === factory)
    .map(({ name }) => {
      if (name.text.endsWith(ending)) return name.text.slice(0, -ending.length);
      throw new Error(`${name.text} is a ${factory}, so its name must end in ${ending}.`);
    });
}

const describeInterface = (name, declarations) =>
  `export interface ${name} {\n${declarations.filter(ts.isFunctionDeclaration).map(describeFunction).join('')}}\n`;

const describeUnion = (type, names) =>
  `export type ${type} = ${names.map((name) => `'${name}'`).join(' | ')};\n`;

/** TypeScript for the modules' signatures, and for the names of the laws and variance models. */
export function describeExports() {
  const declarations = readDeclarations(MODULES.models);
  const laws = [
    ...nameFactories(declarations, 'SymmetricLawFactory', 'Law').flatMap((name) => [name, `skew-${name}`]),
    ...nameFactories(declarations, 'LawFactory', 'Law'),
  ];
  return (
    Object.entries(MODULES)
      .map(([name, entries]) =>
        describeInterface(`${name[0].toUpperCase()}${name.slice(1)}Functions`, readDeclarations(entries)),
      )
      .join('') +
    describeUnion('KernelLawName', laws) +
    describeUnion('KernelModelName', nameFactories(declarations, 'ModelFactory', 'Model'))
  );
}
