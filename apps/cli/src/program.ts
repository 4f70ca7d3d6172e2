import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { COMMANDS, METHODS_HELP } from './catalog.js';
import { seriesFlags } from './flags.js';
import { escapeControls, printWarnings } from './terminal/text.js';

interface CommandModule {
  run: (files: unknown, flags: unknown) => Promise<void>;
}

/** Each command's code is in the file of its name, and is loaded only when it runs. */
const load = (name: string): Promise<CommandModule> =>
  import(`./commands/${name}.js`) as Promise<CommandModule>;

const examplesHelp = (examples: string[]): string =>
  `\nExamples:\n${examples.map((example) => `  tailrisk ${example}`).join('\n')}`;

/** Warns when a flag that takes one value is given several, since only the last counts. List flags keep every value. */
function warnAboutRepeats(command: Command): void {
  for (const option of command.options) {
    const given = new Set<string>();
    command.on(`option:${option.name()}`, (value: string) => {
      const isGathered =
        option.long !== '--weights' && Array.isArray(command.getOptionValue(option.attributeName()));
      if (given.add(value).size > 1 && !isGathered)
        printWarnings([
          `${option.long} takes one value here, and was given several. The last, ${value}, counts.`,
        ]);
    });
  }
}

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
    version: string;
  };
  const program = new Command('tailrisk')
    .description(
      'Estimates how much an investment could lose tomorrow, and checks how well such estimates did in the past. Start with "tailrisk report prices.csv", on a file of dates and prices. A file name of "-" means standard input.\n\nValue at risk (VaR) at level 0.99 is the loss that should be exceeded on only 1% of days. Expected shortfall (ES) is the average loss on those days. A backtest compares past forecasts with what really happened; a breach is a day that lost more than its VaR. A series is the history of one price. A book is a list of the positions that you hold.',
    )
    .version(version)
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({
      outputError(text, write) {
        write(text.split('\n').map(escapeControls).join('\n'));
      },
    })
    .addHelpText(
      'after',
      `${examplesHelp(COMMANDS.slice(0, 3).map(({ examples }) => examples[0]))}\n\nExit codes: 0 done, 1 bad data, 2 bad usage, 3 an alert listed in --fail-on.`,
    );
  for (const { usage, summary, flags, inputFlags = seriesFlags(), examples } of COMMANDS) {
    const command = program.command(usage).description(summary);
    for (const flag of flags) command.addOption(flag);
    command.option('--json', 'print the result as JSON; infinity is written as the string "Infinity"');
    for (const flag of inputFlags) command.addOption(flag.helpGroup('Reading the file:'));
    if (flags.some(({ long }) => long === '--methods')) command.addHelpText('after', METHODS_HELP);
    command.addHelpText('after', examplesHelp(examples));
    warnAboutRepeats(command);
    command.action(async (files: unknown, options: unknown) =>
      (await load(command.name())).run(files, options),
    );
  }
  return program;
}
