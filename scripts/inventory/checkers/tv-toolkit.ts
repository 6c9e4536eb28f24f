export { checkWindowSystem as check } from "../window-system.ts";
