import "./time-functions.ts";
