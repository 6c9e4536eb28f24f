/** The extended search characters. They are Unicode's noncharacters, which no real text holds. */
export const SEARCH_OPERATORS = [
  "AND",
  "OR",
  "NOT",
  "WHITESPACE",
  "ALPHABETIC",
  "DELIMITER",
  "ANY",
  "SOME",
  "OPEN",
  "CLOSE",
] as const;

export type SearchOperator = (typeof SEARCH_OPERATORS)[number];

const FIRST_OPERATOR = 0xfdd0;

export const operatorCode = (operator: SearchOperator): number => FIRST_OPERATOR + SEARCH_OPERATORS.indexOf(operator);

export const operatorOf = (code: number): SearchOperator | undefined =>
  code >= FIRST_OPERATOR ? SEARCH_OPERATORS[code - FIRST_OPERATOR] : undefined;
