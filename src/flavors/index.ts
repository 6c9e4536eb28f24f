import "./conditions/unhandled.ts";
import "./definition/inquiries.ts";
import "./definition/redefinition.ts";
import "./definition/type-family.ts";
import "./instances/instance-functions.ts";
import "./instances/instantiate.ts";
import "./methods/method-specs.ts";
