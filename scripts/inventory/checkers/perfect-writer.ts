import { styleChecker } from "../style-checker.ts";

export const check = styleChecker("Perfect Writer");
