import type { Command, OptionValues } from 'commander';

/** `export` takes its own options wherever they stand, so those that a subcommand shares are read from there. */
export function ownFlagsOf<Flags extends OptionValues>(command: Command, what: string): Flags {
  const { parent } = command;
  const foreign = parent?.options.find(
    (option) =>
      parent.getOptionValueSource(option.attributeName()) === 'cli' &&
      !command.options.some(({ long }) => long === option.long),
  );
  if (foreign) command.error(`error: ${what} takes no ${foreign.long}.`);
  return command.optsWithGlobals<Flags>();
}
