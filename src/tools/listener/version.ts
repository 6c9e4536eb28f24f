import { version } from "../../../package.json";
import { primitive } from "../../lisp/runtime/primitive.ts";

primitive("si:hornet-version", "", [], "The release of Hornet that is running.", () => version);
