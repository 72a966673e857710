import { Command, Option, type ParseOptionsResult } from 'commander';

/** Takes flags as Trestle does: `-tn x`, `-tn=x`, and the start of a long one. Commander would read `-tn` as `-t -n`. */
export class TrestleCommand extends Command {
  readonly #byShortFlag = new Map<string, Option>();

  flag<Value>(short: string, long: string, description: string, parse?: (text: string, earlier: Value) => Value): this {
    const option = new Option(short.length === 2 ? `${short}, ${long}` : long, description);
    // The help and the error messages show this.
    option.flags = `${short}, ${long}`;
    this.#byShortFlag.set(short, option);
    return this.addOption(parse ? option.argParser(parse) : option);
  }

  override parseOptions(words: string[]): ParseOptionsResult {
    let isValue = false;
    const translated = words.map((word) => {
      const [flag = ''] = word.split('=');
      const option = isValue ? undefined : this.#optionFor(flag);
      isValue = Boolean(option?.required) && flag === word;
      return option ? option.long + word.slice(flag.length) : word;
    });
    return super.parseOptions(translated);
  }

  #optionFor(flag: string): Option | undefined {
    if (!flag.startsWith('--')) return this.#byShortFlag.get(flag);
    const candidates = this.options.filter(({ long }) => long?.startsWith(flag));
    return candidates.length === 1 ? candidates[0] : undefined;
  }
}
