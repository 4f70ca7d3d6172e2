// Compiles assembly/ to dist/kernel.wasm, and generates the TypeScript that embeds and describes it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { compileKernel, ENTRY } from './compile.js';

/** The module's signatures as JavaScript sees them: every argument and result is a number. */
function describeExports() {
  const program = ts.createProgram([ENTRY], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const members = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)))
    .map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const { parameters, type } = target.valueDeclaration;
      const list = parameters.map(({ name }) => `${name.getText()}: number`).join(', ');
      return `  ${symbol.name}: (${list}) => ${type.getText() === 'void' ? 'void' : 'number'};\n`;
    });
  return `export interface KernelFunctions {\n${members.join('')}}\n`;
}

const wasm = await compileKernel();
mkdirSync('src/generated', { recursive: true });
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/kernel.wasm', wasm);
writeFileSync('src/generated/functions.ts', describeExports());
// Hex keeps repeats aligned, and so compresses a tenth smaller than base64.
writeFileSync(
  'src/generated/bytes.ts',
  `export const KERNEL_HEX: string = '${Buffer.from(wasm).toString('hex')}';\n`,
);
