import { styleChecker } from "../style-checker.ts";

export const check = styleChecker("MicroEMACS");
