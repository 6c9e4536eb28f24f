import type { SyntaxTable } from "../motion/syntax.ts";
import type { Text } from "../text/text.ts";
import { folding, type Finder } from "./literal.ts";
import { Op, Program } from "./regexp-program.ts";
import { type Dialect, refusePattern, RegexpParser } from "./regexp-syntax.ts";

// JavaScript's own matcher cannot be stopped, needs the text as one string, and knows no syntax table.

/** A pattern that refers back to a group gets this many steps, and STEPS_PER_PLACE for each place it tries. */
const MOST_STEPS = 5_000_000;
const STEPS_PER_PLACE = 200;
const MOST_OPEN_CHOICES = 8_000_000;
const PAGE_BITS = 12;

/** The forks that have been tried at each place. Never trying one twice keeps a search's time linear in the text. */
class TriedForks {
  private readonly pages = new Map<number, Uint8Array>();

  /** Notes the fork as tried, and says whether it was already. */
  wasTried(address: number, index: number): boolean {
    const key = (index >>> PAGE_BITS) * 0x10000 + address;
    let page = this.pages.get(key);
    if (!page) this.pages.set(key, (page = new Uint8Array(1 << (PAGE_BITS - 3))));
    const byte = (index >>> 3) & (page.length - 1);
    const old = page[byte];
    return (page[byte] |= 1 << (index & 7)) === old;
  }
}

class Search {
  readonly registers: number[];
  private steps = 0;
  private tried: TriedForks | undefined;
  /** Pairs: an address and a place to go back to, or a register (complemented) and its earlier value. */
  private readonly trail: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly fold: (code: number) => number,
    private readonly text: Text,
    private readonly limit: number,
  ) {
    this.registers = new Array<number>(program.registerCount).fill(-1);
  }

  /** @param distance How many places the search has passed. */
  matchesAt(index: number, distance: number): boolean {
    const { text, limit, registers, trail } = this;
    const { instructions } = this.program;
    for (let address = 0; ;) {
      const instruction = instructions[address++];
      let fits = true;
      switch (instruction.op) {
        case Op.character:
          fits = index < limit && instruction.accepts(text.code(index++));
          break;
        case Op.place:
          fits = instruction.holds(text, index);
          break;
        case Op.fork:
          if (++this.steps > 1000 + 8 * distance) fits = this.mayFork(address, index, distance);
          if (fits) trail.push(instruction.other, index);
          address = instruction.target;
          break;
        case Op.jump:
          address = instruction.target;
          break;
        case Op.save:
          trail.push(~instruction.target, registers[instruction.target]);
          registers[instruction.target] = index;
          break;
        case Op.advance:
          fits = index > registers[instruction.target];
          break;
        case Op.again:
          fits = (index = this.passRepetition(instruction.target, index)) >= 0;
          break;
        default:
          return true;
      }
      while (!fits) {
        if (trail.length === 0) return false;
        index = trail.pop() as number;
        address = trail.pop() as number;
        if (address < 0) registers[~address] = index;
        else fits = true;
      }
    }
  }

  /** Called only once a search has turned out to be hard. */
  private mayFork(address: number, index: number, distance: number): boolean {
    if (this.trail.length > 2 * MOST_OPEN_CHOICES) refusePattern("repeats over too much text at once");
    if (!this.program.refersBack) return !(this.tried ??= new TriedForks()).wasTried(address, index);
    if (this.steps > MOST_STEPS + STEPS_PER_PLACE * distance) refusePattern("has too many ways to match this text");
    return true;
  }

  /** The end of a repetition of a group's text at `index`, or -1. */
  private passRepetition(group: number, index: number): number {
    const { text, fold, registers } = this;
    const end = registers[2 * group + 1];
    if (end < 0) return -1;
    for (let i = registers[2 * group]; i < end; i++, index++, this.steps++) {
      if (index >= this.limit || fold(text.code(i)) !== fold(text.code(index))) return -1;
    }
    return index;
  }
}

/** Among the matches that start at one place, the first alternative and the longest repetition win, as in Perl. */
export function regexpFinder(
  pattern: readonly number[],
  dialect: Dialect,
  exactCase: boolean,
  words: SyntaxTable,
): Finder {
  const parser = new RegexpParser(pattern, dialect, words);
  const program = new Program(parser.parse(), parser.groupCount, exactCase, dialect.withinLine);
  const mayStartWith = program.firstCharacterTest();
  const fold = folding(exactCase);
  return (text, from, limit) => {
    const search = new Search(program, fold, text, Math.max(from, limit));
    const direction = from <= limit ? 1 : -1;
    const most = Math.abs(limit - from);
    for (let distance = 0, index = from; distance <= most; distance++, index += direction) {
      if (mayStartWith(text.code(index)) && search.matchesAt(index, distance)) {
        const groups = search.registers.slice(0, 2 * (program.groupCount + 1));
        return { start: groups[0], end: groups[1], groups };
      }
    }
    return undefined;
  };
}
