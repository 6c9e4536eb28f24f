import "./definition/inquiries.ts";
import "./definition/redefinition.ts";
import "./instances/dumping.ts";
import "./instances/flavor-types.ts";
import "./instances/instance-functions.ts";
import "./instances/instantiate.ts";
import "./methods/method-specs.ts";
import "./methods/handler-specs.ts";
